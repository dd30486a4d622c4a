// Times as people read them, in the words of plan.Clock. The plant's offsets come with the data, so the browser's zone plays no part.

/** All numbers are milliseconds. A plan without dates has null for a clock. */
export interface Clock {
  start: number;
  unit: number;
  zones: { from: number; offset: number; name: string }[];
}

export const [second, minute, hour, day] = [1e3, 6e4, 36e5, 864e5];

/** Rounds to the three decimals that a plan's times have. */
export const exact = (t: number): number => Math.round(t * 1000) / 1000;

/** Of the moments that round to a time it prefers a whole minute or second, so 0.333 hours after 06:00 is 06:20. */
function instant(clock: Clock, t: number): number {
  const at = clock.start + t * clock.unit;
  const rounded = [minute, second].map((whole) => Math.round(at / whole) * whole);
  return rounded.find((near) => Math.abs(near - at) <= clock.unit / 2000) ?? Math.round(at);
}

const zoneAt = (clock: Clock, at: number): number => Math.max(0, clock.zones.findLastIndex((zone) => zone.from <= at));

/** Returns what the plant's wall clock shows, as the milliseconds of the same date and time in UTC. */
export function localAt(clock: Clock, t: number): number {
  const at = instant(clock, t);
  return at + clock.zones[zoneAt(clock, at)].offset;
}

/** Returns the time at which the wall clock has gone on from t to local, or has jumped past it. */
export function reach(clock: Clock, t: number, local: number): number {
  const steady = t + (local - localAt(clock, t)) / clock.unit;
  const corrected = steady + (local - localAt(clock, steady)) / clock.unit;
  return localAt(clock, corrected) === local ? corrected : steady;
}

/** Gives "Tue", "23", "Mar", "2027" and "09:30:00". */
export const partsOf = (local: number): string[] => new Date(local).toUTCString().replace(/, 0?/, " ").split(" ");

/** Gives "Tue 23 Mar", with a year that is not the clock's first. */
export function dayName(clock: Clock, local: number): string {
  const parts = partsOf(local);
  return parts.slice(0, parts[3] === partsOf(localAt(clock, 0))[3] ? 3 : 4).join(" ");
}

/** Gives "09:30", with seconds where the clock counts them, and with the zone in an hour that occurs twice. */
function timeOfDay(clock: Clock, t: number): string {
  const at = instant(clock, t);
  const i = zoneAt(clock, at);
  const [before, zone, after] = [clock.zones[i - 1], clock.zones[i], clock.zones[i + 1]];
  const twice = (after && after.from - at <= zone.offset - after.offset) || (before && at - zone.from < before.offset - zone.offset);
  return partsOf(at + zone.offset)[4].slice(0, clock.unit === second ? 8 : 5) + (twice ? ` ${zone.name}` : "");
}

/** Gives "Tue 23 Mar 09:30", or the plain number. */
export function moment(clock: Clock | null, t: number): string {
  return clock ? `${dayName(clock, localAt(clock, t))} ${timeOfDay(clock, t)}` : String(exact(t));
}

/** Gives "Tue 23 Mar 09:30 to 11:00". */
export function stretch(clock: Clock | null, start: number, end: number): string {
  const sameDay = clock && Math.floor(localAt(clock, start) / day) === Math.floor(localAt(clock, end) / day);
  return `${moment(clock, start)} to ${sameDay ? timeOfDay(clock, end) : moment(clock, end)}`;
}

/** Gives "2027-03-23T09:30", for an input of the type datetime-local, or the plain number. */
export function toLocal(clock: Clock | null, t: number): string {
  return clock ? new Date(localAt(clock, t)).toISOString().slice(0, 16) : String(exact(t));
}

const units = [["d", day], ["h", hour], ["min", minute], ["s", second]] as const;

/** Gives elapsed time in its two largest units, as "2 d 3 h". */
export const length = (clock: Clock | null, t: number): string => inUnits(clock, t, 0);

/** Is length for time at work, where a day would be taken for a working day. */
export const hours = (clock: Clock | null, t: number): string => inUnits(clock, t, 1);

function inUnits(clock: Clock | null, t: number, largest: number): string {
  if (!clock || t === 0) return String(exact(t));
  if (t < 0) return `-${inUnits(clock, -t, largest)}`;
  const millis = exact(t) * clock.unit;
  if (millis < minute - 0.5) return `${exact(millis / second)} s`;
  // A larger unit is taken once the length, rounded in the smaller two, would reach it.
  for (let i = units.length - 2; ; i--) {
    const [[largeName, large], [smallName, small]] = units.slice(i);
    const rounded = Math.round(millis / small) * small;
    if (i > largest && rounded >= units[i - 1][1]) continue;
    const rest = (rounded % large) / small;
    return `${Math.floor(rounded / large)} ${largeName}${rest ? ` ${rest} ${smallName}` : ""}`;
  }
}
