// @ts-check
// The page's data, and its time axis: where a time stands, and the ticks.

/** @typedef {{row: number, start: number, end: number, text?: string, when?: string, lot?: number}} Stop */
/** @typedef {{name: string, code: string, due: number | null, dueText: string, completion: number}} Job */
/** @typedef {{part: number, assembly: number, from: Stop, to: Stop}} Link */
/** @typedef {{start: number, unit: number, offsets: {from: number, millis: number}[]}} Clock */
/** @typedef {[start: number, end: number]} Fold */

/** @param {string} selector */
const one = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
/** @param {string} selector */
const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
/** @param {Event} event @param {string} selector */
const closest = (event, selector) =>
  /** @type {HTMLElement | null} */ (event.target instanceof Element ? event.target.closest(selector) : null);
/** @param {string} tag @param {string} text */
const element = (tag, text = "") => Object.assign(document.createElement(tag), { textContent: text });

/**
 * @type {{from: number, to: number, clock: Clock | null, folds: Fold[], folded: boolean, jobs: Job[],
 *   critical: Stop[], links: Link[], allLinks: boolean}}
 */
const data = JSON.parse(one("#data").textContent ?? "");

/** The stretches that take no room. @type {Fold[]} */
let folds = [];
/** The length of the axis, without them. */
let shown = data.to - data.from;

/** @param {Fold[]} wanted */
function setFolds(wanted) {
  folds = wanted;
  shown = folds.reduce((rest, [start, end]) => rest - (end - start), data.to - data.from);
}

/** Places a time between 0 and 1. @param {number} time */
function shareAt(time) {
  let visible = time - data.from;
  for (const [start, end] of folds) {
    if (start >= time) break;
    visible -= Math.min(time, end) - start;
  }
  return Math.max(0, Math.min(1, visible / shown));
}

/** @param {number} share */
const timeAt = (share) => folds.reduce((time, [start, end]) => (start < time ? time + end - start : time), data.from + share * shown);
/** @param {number} time */
const percent = (time) => `${100 * shareAt(time)}%`;
/** @param {number} start @param {number} end */
const percentBetween = (start, end) => `${100 * (shareAt(end) - shareAt(start))}%`;
/** @param {number} time */
const isFolded = (time) => folds.some(([start, end]) => start <= time && time < end);

// A local time is held as the milliseconds of the same date and time in UTC.

/** @param {Clock} clock @param {number} time */
const offsetAt = (clock, time) => (clock.offsets.findLast((offset) => offset.from <= time) ?? clock.offsets[0]).millis;
/** @param {Clock} clock @param {number} time */
const localAt = (clock, time) => Math.round(clock.start + time * clock.unit + offsetAt(clock, time));

/** @param {Clock} clock @param {number} local */
function timeOf(clock, local) {
  const guess = (local - clock.start - clock.offsets[0].millis) / clock.unit;
  return (local - clock.start - offsetAt(clock, guess)) / clock.unit;
}

const [second, minute, hour, day] = [1e3, 6e4, 36e5, 864e5];
const monday = 4 * day;

/** @typedef {(tag: string, text: string, time: number, line: string) => void} AddTick */

/** Draws the ticks between two shares of an axis that is that many pixels wide.
 * @param {HTMLElement} axis @param {HTMLElement} grid @param {number} left @param {number} right @param {number} pixels */
function drawTicks(axis, grid, left, right, pixels) {
  const [labels, lines] = [new DocumentFragment(), new DocumentFragment()];
  /** @type {AddTick} */
  const add = (tag, text, time, line) => {
    if (text !== "") labels.appendChild(element(tag, text)).style.left = percent(time);
    Object.assign(lines.appendChild(element("i")), { className: line }).style.left = percent(time);
  };
  const [first, last] = [timeAt(left), Math.min(data.to, timeAt(right))];
  if (data.clock === null) addNumbers(add, first, last, pixels);
  else addDays(add, data.clock, first, last, pixels), addHours(add, data.clock, first, last, pixels);
  for (const [start] of folds) if (first <= start && start <= last) add("", "", start, "fold");
  axis.replaceChildren(labels);
  grid.replaceChildren(lines);
}

/** @param {AddTick} add @param {number} first @param {number} last @param {number} pixels */
function addNumbers(add, first, last, pixels) {
  const least = Math.max(0.001, (shown / pixels) * (50 + 8 * data.to.toFixed(0).length));
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  for (let tick = Math.ceil(first / step); tick * step <= last; tick++) {
    if (!isFolded(tick * step)) add("span", String(Number((tick * step).toFixed(3))), tick * step, "");
  }
}

/** Names each day, or each Monday where days are narrow. The first stays in sight.
 * @param {AddTick} add @param {Clock} clock @param {number} first @param {number} last @param {number} pixels */
function addDays(add, clock, first, last, pixels) {
  const perDay = (pixels * day) / clock.unit / shown;
  const step = day * (perDay >= 24 ? 1 : 7 * Math.ceil(80 / (7 * perDay)));
  const thisYear = new Date(localAt(clock, 0)).getUTCFullYear();
  for (let local = monday + step * Math.floor((localAt(clock, first) - monday) / step); timeOf(clock, local) < last; local += step) {
    const start = Math.max(first, timeOf(clock, local));
    const room = pixels * (shareAt(timeOf(clock, local + step)) - shareAt(start));
    const [weekday, date, month, year] = new Date(step > day ? localAt(clock, start) : local).toUTCString().replace(/, 0?/, " ").split(" ");
    const whole = `${weekday} ${date} ${month}${Number(year) === thisYear ? "" : ` ${year}`}`;
    const brief = weekday === "Mon" || date === "1" ? `${date} ${month}` : `${weekday} ${date}`;
    const text = [whole, brief, date].find((choice) => 7.4 * choice.length + 4 <= room);
    if (room > 0.5) add("b", text ?? "", start, start > first ? "day" : "");
  }
}

/** @param {AddTick} add @param {Clock} clock @param {number} first @param {number} last @param {number} pixels */
function addHours(add, clock, first, last, pixels) {
  const least = (60 * shown * clock.unit) / pixels;
  const steps = [second, 5 * second, 15 * second, minute, 5 * minute, 15 * minute, 30 * minute, hour, 2 * hour, 3 * hour, 6 * hour];
  const step = steps.find((length) => length >= least);
  if (step === undefined) return;
  for (let local = step * Math.ceil(localAt(clock, first) / step); timeOf(clock, local) <= last; local += step) {
    const time = timeOf(clock, local);
    const room = pixels * (shareAt(timeOf(clock, local + step)) - shareAt(time));
    // The hour that a change of the clocks leaves out has no tick.
    if (isFolded(time) || localAt(clock, time) !== local || room < 36) continue;
    add("span", new Date(local).toISOString().slice(11, step < minute ? 19 : 16), time, "");
  }
}
