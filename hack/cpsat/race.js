// node race.js [--gamx PATH] [--seconds 10] [--gamx-seconds N] [--threads 2] [--workers 8] [--rules] FILE...
/** @import {Manifest} from "./shop.js" */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const { values: flags, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    gamx: { type: "string", default: "gamx" },
    seconds: { type: "string", default: "10" },
    "gamx-seconds": { type: "string" },
    threads: { type: "string", default: "2" },
    workers: { type: "string", default: "8" },
    rules: { type: "boolean", default: false },
  },
});
if (files.length === 0) {
  console.error("give the files to race on: manifests, or anything else that gamx convert reads");
  process.exit(2);
}

/** @param {string[]} command @param {string} [input] */
const run = ([program, ...args], input) =>
  execFileSync(program, args, { input, encoding: "utf8", maxBuffer: 1 << 28, stdio: ["pipe", "pipe", "inherit"] });

const peer = [process.execPath, fileURLToPath(new URL("solve.js", import.meta.url))];
const entrants = [
  { name: "gamx", command: [flags.gamx, "solve", "-", "--time-limit", `${flags["gamx-seconds"] ?? flags.seconds}s`, "--threads", flags.threads, "-o", "json"] },
  { name: "CP-SAT", command: [...peer, "--seconds", flags.seconds, "--workers", flags.workers] },
  ...(flags.rules ? ["earliest-due-date", "shortest-setup"] : []).map((rule) => ({ name: rule, command: [...peer, "--rule", rule] })),
];

/** A result counts only once gamx verify has accepted it. @param {string[]} command @param {string} problem */
function enter(command, problem) {
  const solved = run(command, problem);
  run([flags.gamx, "verify", "-"], solved);
  /** @type {Required<Manifest>} */
  const { spec, status } = JSON.parse(solved);
  const value = spec.objective === "TotalTardiness" ? (status.totalTardiness ?? 0) : status.bestMakespan;
  return { value, bound: status.lowerBound ?? 0 };
}

/** @param {(string | number)[]} cells */
const printRow = (cells) => console.log(`| ${cells.map((cell) => String(cell).replaceAll("|", "\\|")).join(" | ")} |`);

const heading = ["Instance", "Objective", ...entrants.map(({ name }) => name), "gamx against CP-SAT", "gamx's bound", "CP-SAT's bound"];
printRow(heading);
printRow(heading.map((_, column) => (column < 2 ? "---" : "---:")));
for (const file of files) {
  /** @type {Manifest} */
  const { metadata, spec } = JSON.parse(run([flags.gamx, "convert", file, "-o", "json"]));
  // Neither side gets a warm start or an early stop.
  const problem = JSON.stringify({
    apiVersion: "gamx.dev/v1alpha1", kind: "SchedulingProblem", metadata: { name: metadata.name },
    spec: { instance: spec.instance, objective: spec.objective },
  });
  const results = entrants.map(({ command }) => enter(command, problem));
  const [ours, theirs] = results;
  const change = ours.value === theirs.value ? "equal" : `${((100 * (ours.value - theirs.value)) / theirs.value).toFixed(1)}%`;
  printRow([metadata.name, spec.objective ?? "Makespan", ...results.map(({ value }) => value), change, ours.bound, theirs.bound]);
}
