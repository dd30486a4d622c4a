// Shifts, holidays and stretches of time, as parts of the plant's form.
import type { VNode } from "preact";
import { Input, RowFault, When } from "../form";
import { Card, IconButton } from "../parts";
import type { Calendar, Period } from "../types";
import { addDays, isDated, typed } from "../words";
import type { Update } from "./Plant";

const week = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const newShift = (): Calendar["shifts"][number] => ({ days: week.slice(0, 5), from: "06:00", to: "14:00" });

export function Calendars({ calendars, update }: { calendars: Calendar[]; update: Update }): VNode {
  const add = (): void => update(({ plant }) => (plant.calendars ??= []).push({ name: `shifts ${calendars.length + 1}`, shifts: [newShift()] }));
  // The calendar's users follow its name, so that may never be empty or another's, even while it is typed.
  const rename = (i: number, typing: string): void => update(({ plant }) => {
    const name = typing === "" || calendars.some((other, k) => k !== i && other.name === typing) ? `${typing} ` : typing;
    for (const part of [plant.machines, plant.resources, plant.vehicles].flat()) if (part?.calendar === calendars[i].name) part.calendar = name;
    (plant.calendars ?? [])[i].name = name;
  });
  return (
    <Card title="Shifts and holidays" about="Each machine, person and vehicle keeps one of these calendars." tools={<button type="button" onClick={add}>Add a calendar</button>}>
      {calendars.map((calendar, i) => (
        <fieldset class="calendar">
          <legend class="unseen">Calendar {calendar.name}</legend>
          <div class="row">
            <Input required label="Calendar" path={`spec.instance.calendars[${i}].name`} value={calendar.name.trimStart()} onChange={(name) => rename(i, name)} />
            <IconButton icon="close" label={`Remove the calendar ${calendar.name}`} onClick={() => update(({ plant }) => plant.calendars?.splice(i, 1))} />
          </div>
          <CalendarFields calendar={calendar} path={`spec.instance.calendars[${i}]`} update={(change) => update(({ plant }) => change((plant.calendars ?? [])[i]))} />
        </fieldset>
      ))}
    </Card>
  );
}

function CalendarFields({ calendar, path, update }: { calendar: Calendar; path: string; update: (change: (next: Calendar) => unknown) => void }): VNode {
  const toggled = (days: string[], day: string): string[] => week.filter((each) => days.includes(each) !== (each === day));
  const time = (text: string): string => text.replace("24:00", "00:00").padStart(5, "0");
  return (
    <div class="stack">
      {calendar.shifts.map((shift, k) => (
        <div class="row">
          <div class="segments" role="group" aria-label={`Days of shift ${k + 1}`}>
            {week.map((day) => <button type="button" aria-pressed={shift.days.includes(day)} onClick={() => update((next) => (next.shifts[k].days = toggled(shift.days, day)))}>{day}</button>)}
          </div>
          {(["from", "to"] as const).map((end) => (
            <Input bare required type="time" label={`Shift ${k + 1} ${end}`} path={`${path}.shifts[${k}].${end}`} value={shift[end] && time(shift[end])} onChange={(text) => update((next) => (next.shifts[k][end] = text))} />
          ))}
          <IconButton icon="close" label={`Remove shift ${k + 1}`} onClick={() => update((next) => next.shifts.splice(k, 1))} />
          <RowFault path={`${path}.shifts[${k}]`} />
        </div>
      ))}
      {Boolean(calendar.holidays?.length) && <div class="row">
        <span class="name">Holidays</span>
        {calendar.holidays?.map((day, k) => (
          <div class="row tight">
            <Input bare required type="date" label={`Holiday ${k + 1}`} path={`${path}.holidays[${k}]`} value={day} onChange={(text) => update((next) => next.holidays?.splice(k, 1, text))} />
            <IconButton icon="close" label={`Remove holiday ${k + 1}`} onClick={() => update((next) => next.holidays?.splice(k, 1))} />
          </div>
        ))}
      </div>}
      <Periods of="Overtime" path={`${path}.overtime`} periods={calendar.overtime} update={(change) => update((next) => change((next.overtime ??= [])))} />
      <RowFault path={path} />
      <div class="buttons">
        <button type="button" class="quiet" onClick={() => update((next) => next.shifts.push(newShift()))}>+ Shift</button>
        <button type="button" class="quiet" onClick={() => update((next) => (next.holidays ??= []).push(""))}>+ Holiday</button>
        <button type="button" class="quiet" onClick={() => update((next) => (next.overtime ??= []).push({ start: 0, end: 0, startAt: "", endAt: "" }))}>+ Overtime</button>
      </div>
    </div>
  );
}

/** An end as its field shows it. A bare date is its day's beginning, or else its end. */
function shown(period: Period, end: "start" | "end"): string {
  const date = period[`${end}At`];
  if (date === undefined) return typed(period[end]);
  if (date.length === 10) return `${addDays(date, end === "end" ? 1 : 0)}T00:00`;
  return date.replace(" ", "T").slice(0, 16);
}

/** The fields that hold a time of a period. */
export const periodEnd = (end: "start" | "end", text: string): Partial<Period> =>
  (isDated() || text === "" ? { [end]: 0, [`${end}At`]: text } : { [end]: Number(text), [`${end}At`]: undefined });

export function Periods(props: { of: string; path: string; periods?: Period[]; update: (change: (next: Period[]) => unknown) => void }): VNode {
  return (
    <>
      {props.periods?.map((period, k) => (
        <div class="row">
          <span class="name">{props.of}</span>
          {(["start", "end"] as const).map((end) => (
            <When bare required label={`${props.of}, ${end} ${k + 1}`} path={`${props.path}[${k}].${end}`} value={shown(period, end)}
              onChange={(text) => props.update((next) => Object.assign(next[k], periodEnd(end, text)))} />
          ))}
          <IconButton icon="close" label={`Remove ${props.of} ${k + 1}`} onClick={() => props.update((next) => next.splice(k, 1))} />
          <RowFault path={`${props.path}[${k}]`} />
        </div>
      ))}
    </>
  );
}
