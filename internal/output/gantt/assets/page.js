// @ts-check
// The bars are in the page already, placed in percent. This adds zoom, folding and highlights.
// It follows axis.js in one script. Names only ever reach the page through textContent.

const [scroller, sheet, axis, tip] = ["#scroller", "#sheet", "#axis", "#tip"].map(one);
const [rows, chips] = [".row", ".chip"].map(all);

// Labels

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = `600 11px ${getComputedStyle(sheet).fontFamily}`;

/** @param {string[]} texts @param {number} padding */
const measured = (texts, padding) => texts.map((text) => ({ text, pixels: ruler.measureText(text).width + padding }));
const jobLabels = data.jobs.map((job) => measured([job.name, job.code], 4));

/** A lot's number follows its order's name or code, if there is room. @param {HTMLElement} bar */
function labelsOf({ dataset: { job, lot } }) {
  const [name, code] = jobLabels[Number(job)];
  return lot ? [...measured([name.text + lot, code.text + lot], 4), code] : [name, code];
}

/** @param {HTMLElement} box @param {Element} holder @param {{text: string, pixels: number}[]} choices */
const labelled = (box, holder, choices) =>
  ({ box, holder, choices, share: parseFloat(box.style.width) / 100, text: holder.textContent, roomy: false });
const labels = [
  ...all(".bar.labelled, .bar.last").map((bar) => labelled(bar, bar, bar.matches(".labelled") ? labelsOf(bar) : [])),
  ...all(".due").map((due) => labelled(due, due.children[1], measured([due.dataset.name ?? "", due.dataset.code ?? ""], 15))),
];

/** Gives each bar its job's name, its code or nothing, and a gap if it can spare one. @param {number} width */
function fitLabels(width) {
  for (const label of labels) {
    const pixels = label.share * width;
    const text = label.choices.find((choice) => choice.pixels <= pixels)?.text ?? "";
    if (text !== label.text) label.holder.textContent = label.text = text;
    if (label.roomy !== pixels >= 5) label.roomy = label.box.classList.toggle("roomy");
  }
}

// Zoom

// Beyond this width, the bars' percentages are no longer exact to a pixel.
const widestPixels = 1e6;
let zoom = 1;

const namesWidth = () => axis.offsetLeft;
const margins = () => sheet.offsetWidth - axis.offsetWidth;
const fittedWidth = () => Math.max(1, scroller.clientWidth - margins());

/** The time under the anchor, in pixels from the first visible time, stays put. @param {number} wanted */
function zoomTo(wanted, anchor = fittedWidth() / 2) {
  const share = (scroller.scrollLeft + anchor) / Math.max(1, axis.offsetWidth);
  const largest = widestPixels / fittedWidth();
  zoom = Math.max(1, Math.min(wanted, largest));
  const width = zoom * fittedWidth();
  sheet.style.width = zoom === 1 ? "" : `${width + margins()}px`;
  fitLabels(width);
  scroller.scrollLeft = share * width - anchor;
  one("#zoom-out").toggleAttribute("disabled", zoom === 1);
  one("#zoom-in").toggleAttribute("disabled", zoom === largest);
  drawAxis();
}

/** Draws only the ticks in sight. */
function drawAxis() {
  const width = Math.max(1, axis.offsetWidth);
  drawTicks(axis, one("#grid"), scroller.scrollLeft / width, (scroller.scrollLeft + fittedWidth()) / width, width);
}

// Folding

/** What has a place on the axis, with its times. */
const placed = all(".bar, .due, #present, #end").map((box) => {
  const [left, width] = [box.style.left, box.style.width].map((length) => parseFloat(length || "0") / 100);
  return { box, start: timeAt(left), end: timeAt(left + width) };
});

function toggleFold() {
  if (data.folds.length === 0) return;
  const middle = timeAt((scroller.scrollLeft + fittedWidth() / 2) / axis.offsetWidth);
  setFolds(folds.length > 0 ? [] : data.folds);
  for (const { box, start, end } of placed) {
    box.style.left = percent(start);
    box.style.width = percentBetween(start, end);
  }
  for (const label of labels) label.share = parseFloat(label.box.style.width) / 100;
  one("#fold").ariaPressed = String(folds.length > 0);
  zoomTo(zoom);
  scroller.scrollLeft = shareAt(middle) * axis.offsetWidth - fittedWidth() / 2;
  drawFocus();
}

/** Finds the bar that has the tip of a piece: the first of its activity. @param {HTMLElement} piece */
function firstPiece(piece) {
  while (piece.dataset.tip === undefined) piece = /** @type {HTMLElement} */ (piece.previousElementSibling);
  return piece;
}

/** Reads a job's way off its bars, lot by lot. @param {number} job @returns {Stop[]} */
function stopsOf(job) {
  const times = new Map(placed.filter(({ box }) => box.dataset.job === String(job)).map((place) => [place.box, place]));
  return [...times.values()].filter(({ box }) => box.matches(".row:not(.resource) .last")).map(({ box, end }) => {
    const first = firstPiece(box);
    const [, text, when] = (first.dataset.tip ?? "").split("\n");
    const row = rows.indexOf(/** @type {HTMLElement} */ (box.closest(".row")));
    return { row, start: times.get(first)?.start ?? end, end, text, when: when.split(", lasts")[0], lot: Number(box.dataset.lot?.slice(1) ?? 0) };
  }).sort((a, b) => a.lot - b.lot || a.start + a.end - b.start - b.end);
}

/** @param {Stop} stop */
function reveal(stop) {
  scroller.scrollTo({
    left: ((shareAt(stop.start) + shareAt(stop.end)) / 2) * axis.offsetWidth - fittedWidth() / 2,
    top: rows[stop.row].offsetTop - scroller.clientHeight / 2,
  });
}

// Following a job, the critical path or the changes

/** @typedef {number | "critical" | "changed" | null} Focus */
/** @type {Focus} */
let focus = null;

/** Choosing the same again lets go. @param {Focus} wanted */
function toggleFocus(wanted) {
  focus = wanted === focus ? null : wanted;
  drawFocus();
}

function drawFocus() {
  const job = typeof focus === "number" ? data.jobs[focus] : null;
  const links = data.links.filter((link) => (focus === null ? data.allLinks : focus === link.part || focus === link.assembly));
  const jobs = [focus, ...links.flatMap((link) => [link.part, link.assembly])].map((index) => `#sheet [data-job="${index}"]`);
  for (const lit of all(".lit")) lit.classList.remove("lit");
  if (focus !== null) for (const bar of all(job ? jobs.join() : `.bar.${focus}`)) bar.classList.add("lit");
  sheet.classList.toggle("focused", focus !== null);
  one("#critical").ariaPressed = String(focus === "critical");
  one("#changes").ariaPressed = String(focus === "changed");
  for (const chip of chips) chip.ariaPressed = String(Number(chip.dataset.job) === focus);
  const stops = typeof focus === "number" ? stopsOf(focus) : [];
  drawTrail(focus === "critical" ? data.critical : stops);
  drawLinks(links);
  drawDeadline(job);
  listRoute(job, stops);
}

/** @param {number} row */
const middleOf = (row) => rows[row].offsetTop + rows[row].offsetHeight / 2;

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** @param {number} from @param {number} fromRow @param {number} to @param {number} toRow */
const line = (from, fromRow, to, toRow) => shape("line", { x1: percent(from), y1: middleOf(fromRow), x2: percent(to), y2: middleOf(toRow) });

/** @param {Link[]} links */
function drawLinks(links) {
  one("#links").replaceChildren(...links.flatMap(({ from, to }) =>
    [line(from.end, from.row, to.start, to.row), shape("circle", { cx: percent(to.start), cy: middleOf(to.row), r: 3 })]));
}

/** Joins the stops: straight from row to row, and along a machine's row while waiting. @param {Stop[]} stops */
function drawTrail(stops) {
  const trail = new DocumentFragment();
  /** @param {Parameters<typeof line>} ends */
  const draw = (...ends) => trail.append(line(...ends));
  stops.forEach((stop, index) => {
    const next = stops[index + 1] && stops[index + 1].lot === stop.lot ? stops[index + 1] : { row: stop.row, start: stop.end };
    const turn = rows[stop.row].matches(".vehicle") ? stop.end : next.start;
    draw(stop.start, stop.row, turn, stop.row);
    if (next.row !== stop.row) draw(turn, stop.row, turn, next.row);
    if (turn < next.start) draw(turn, next.row, next.start, next.row);
  });
  one("#trail").replaceChildren(trail);
}

/** @param {Job | null} job */
function drawDeadline(job) {
  const deadline = one("#deadline");
  deadline.hidden = true;
  if (job === null || job.due === null || job.due > data.to) return;
  Object.assign(deadline.style, { left: percent(job.due), width: percentBetween(job.due, Math.max(job.due, job.completion)) });
  deadline.classList.toggle("late", job.completion > job.due);
  deadline.children[0].textContent = `due ${job.dueText}`;
  deadline.hidden = false;
}

/** @param {number} job */
const jobTip = (job) => (one(`.chip[data-job="${job}"]`).dataset.tip ?? "").split("\n");

/** @param {Job | null} job @param {Stop[]} stops */
function listRoute(job, stops) {
  one("#hint").hidden = job !== null;
  one("#followed").hidden = job === null;
  if (job === null) return;
  one("#followed strong").textContent = job.name;
  one("#followed span").textContent = jobTip(Number(focus)).slice(1).join(" · ");
  const list = new DocumentFragment();
  for (const stop of stops) {
    const button = list.appendChild(element("li")).appendChild(element("button", stop.lot ? `lot ${stop.lot}: ${stop.text}` : stop.text));
    button.append(element("small", stop.when));
    button.classList.toggle("machine", rows[stop.row].matches(".machine"));
    button.addEventListener("click", () => reveal(stop));
  }
  one("#followed ol").replaceChildren(list);
}

// Input

/** @param {PointerEvent} event */
function showTip(event) {
  const holder = closest(event, "[data-tip], .bar[data-job]");
  tip.hidden = holder === null || scroller.matches(".dragging");
  if (holder === null) return;
  const [lines, job] = [(firstPiece(holder).dataset.tip ?? "").split("\n"), Number(holder.dataset.job)];
  if (holder.matches(".operation, .setup, .pause") && data.jobs[job].due !== null) lines.push(`The job is ${jobTip(job).at(-1)}`);
  tip.replaceChildren(...lines.map((line) => element("div", line)));
  const below = event.clientY + 18;
  tip.style.left = `${Math.max(4, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${below + tip.offsetHeight < innerHeight ? below : event.clientY - tip.offsetHeight - 10}px`;
}
document.addEventListener("pointermove", showTip);
document.addEventListener("pointerdown", showTip);
document.addEventListener("scroll", () => (tip.hidden = true), true);
document.documentElement.addEventListener("mouseleave", () => (tip.hidden = true));

/** Where the sheet was grabbed. It counts as dragged once it has moved further than a shaky click. */
let grip = { x: 0, y: 0, left: 0, top: 0, held: false, dragged: false };
sheet.addEventListener("pointerdown", (event) => {
  const held = event.pointerType === "mouse" && event.button === 0;
  grip = { x: event.clientX, y: event.clientY, left: scroller.scrollLeft, top: scroller.scrollTop, held, dragged: false };
});
document.addEventListener("pointermove", (event) => {
  const [dx, dy] = [event.clientX - grip.x, event.clientY - grip.y];
  if (!grip.held || (!grip.dragged && Math.hypot(dx, dy) < 5)) return;
  grip.dragged = scroller.classList.toggle("dragging", true);
  scroller.scrollTo(grip.left - dx, grip.top - dy);
});
document.addEventListener("pointerup", () => (grip.held = scroller.classList.toggle("dragging", false)));

sheet.addEventListener("click", (event) => {
  const bar = closest(event, "[data-job]");
  if (!grip.dragged) toggleFocus(bar && Number(bar.dataset.job));
});
one(".answers").addEventListener("click", (event) => {
  const chip = closest(event, ".chip");
  if (chip === null) return;
  toggleFocus(Number(chip.dataset.job));
  const stops = typeof focus === "number" ? stopsOf(focus) : [];
  if (stops.length === 0) return;
  reveal(stops.find((stop) => rows[stop.row].matches(".machine")) ?? stops[0]);
  one("#chart").scrollIntoView({ block: "nearest" });
});
one("#find").addEventListener("input", (event) => {
  const wanted = /** @type {HTMLInputElement} */ (event.target).value.toLowerCase();
  for (const row of all(".answers tbody tr")) row.hidden = !row.firstElementChild?.textContent?.toLowerCase().includes(wanted);
});

scroller.addEventListener("scroll", drawAxis);
scroller.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  const notches = Math.max(-1, Math.min(1, event.deltaY / 50));
  zoomTo(zoom * 1.5 ** -notches, Math.max(0, event.clientX - scroller.getBoundingClientRect().left - namesWidth()));
}, { passive: false });
new ResizeObserver(() => zoomTo(zoom)).observe(one("#chart .toolbar"));
addEventListener("beforeprint", () => zoomTo(1));

/** @type {{button?: string, keys: string[], act: () => void}[]} */
const commands = [
  { button: "#zoom-in", keys: ["+", "="], act: () => zoomTo(zoom * 2) },
  { button: "#zoom-out", keys: ["-"], act: () => zoomTo(zoom / 2) },
  { button: "#zoom-fit", keys: ["0"], act: () => zoomTo(1) },
  { button: "#critical", keys: ["c", "C"], act: () => toggleFocus(data.critical.length > 0 ? "critical" : null) },
  { button: "#changes", keys: ["d", "D"], act: () => toggleFocus(one("#changes").hidden ? null : "changed") },
  { button: "#fold", keys: ["f", "F"], act: toggleFold },
  { keys: ["Escape"], act: () => toggleFocus(null) },
];
for (const { button, act } of commands) if (button) one(button).addEventListener("click", act);
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || closest(event, "input")) return;
  commands.find(({ keys }) => keys.includes(event.key))?.act();
});

zoomTo(1);
drawFocus();
if (data.folded) toggleFold();
