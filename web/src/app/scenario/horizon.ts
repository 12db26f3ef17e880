/** The time axis that suits the data files of a scenario, and how each file is laid on it. */
import { formatDuration } from "../../format";
import { largestFirst } from "../../numbers";
import type { FileSummary } from "../service/types";
import { counted } from "../wording";
import { day, instantOf, minute, wallClock, zoneOf } from "./clock";
import { type Content, isProfile, stepOfYear } from "./data-file";
import { type Change, isTree, type Path, textAt, type Tree, valueAt } from "./tree";
import { readQuantity } from "./units";

export interface Use {
  changes: Change[];
  /** Each change that the user did not ask for, in words. */
  remarks: string[];
}

/** A file that the scenario uses at `path`. */
export interface PlacedFile {
  name: string;
  path: Path;
  content: Content;
  summary: FileSummary;
}

/** What is absent here gets the value that suits the files. */
export interface HorizonChoices {
  /** The horizon takes the dates of the files. Otherwise they are laid on the scenario's own. */
  follow?: boolean;
  /** The steps are as short as those of the files. */
  fine?: boolean;
}

export interface HorizonPlan extends Use {
  /** Absent if there is no choice. */
  follow?: boolean;
  fine?: { minutes: number; isChosen: boolean };
  /** The plan shortens the horizon to a short file. The user has to agree to that. */
  cut?: { file: string; days: number };
  /** Why the files cannot be used together. */
  obstacle?: string;
}

interface Span {
  from: number;
  to: number;
}

type DatedFile = PlacedFile & Span;

const daysOf = ({ from, to }: Span) => (to - from) / day;
/** A year that ends in another offset from UTC lacks an hour. */
const isYear = (span: Span) => daysOf(span) > 364.9;
const isOneYear = (span: Span) => isYear(span) && daysOf(span) < 367;
const covers = (outer: Span, inner: Span) => outer.from <= inner.from && outer.to >= inner.to;

function common(spans: Span[]): Span | undefined {
  const span = { from: Math.max(...spans.map(({ from }) => from)), to: Math.min(...spans.map(({ to }) => to)) };
  return span.from < span.to ? span : undefined;
}

export function spanOf({ first, end, rows = 0, step_minutes: step, typical }: FileSummary): Span | undefined {
  if (!first || typical) return undefined;
  return { from: Date.parse(first), to: end ? Date.parse(end) : Date.parse(first) + rows * (step ?? 60) * minute };
}

export function stepMinutes(tree: Tree): number {
  const { value = 1, unit = "" } = readQuantity(valueAt(tree, ["time", "step"])) ?? {};
  return value * (unit.startsWith("min") ? 1 : unit.startsWith("s") ? 1 / 60 : unit.startsWith("d") ? 1440 : 60);
}

/** The scenario's own horizon. `steps` stands in where it gives no number of steps, and otherwise it is a year. */
function statedSpan(tree: Tree, steps?: number): Span {
  const step = stepMinutes(tree) * minute;
  const instant = (text: string) => instantOf(text, zoneOf(tree));
  const start = instant(textAt(tree, "time", "start") || "2025-01-01");
  const periods = valueAt(tree, ["time", "periods"]);
  if (!Array.isArray(periods))
    return { from: start, to: start + ((Number(textAt(tree, "time", "steps")) || steps) ?? (365 * day) / step) * step };
  const spans: Span[] = [];
  for (const period of periods) {
    const from = instant(textAt(period, "start")) || (spans.at(-1)?.to ?? start);
    spans.push({ from, to: from + Number(textAt(period, "steps")) * step });
  }
  return { from: Math.min(...spans.map(({ from }) => from)), to: Math.max(...spans.map(({ to }) => to)) };
}

/** The file whose dates the horizon takes: the longest demand, or else a whole year of prices or of anything. */
function leadingFile(files: DatedFile[]): DatedFile | undefined {
  const loads = files.filter(({ content }) => content === "load");
  const years = files.filter(isYear);
  return (
    largestFirst(loads, (file) => Math.min(daysOf(file), 365))[0] ??
    years.find(({ content }) => content === "price") ??
    years[0]
  );
}

/** Of several years, this is the last whole calendar year, or else the last 365 days. */
function atMostOneYear(span: Span, zone: string): Span {
  if (daysOf(span) < 367) return span;
  const year = Number(wallClock(span.to, zone).slice(0, 4));
  const whole = { from: instantOf(`${year - 1}-01-01`, zone), to: instantOf(`${year}-01-01`, zone) };
  return covers(span, whole) ? whole : { from: span.to - 365 * day, to: span.to };
}

/** A bill from means over an hour is exact unless both the load and the price change within that hour. */
function fineStep(tree: Tree, files: DatedFile[], span: Span, wish?: boolean): HorizonPlan["fine"] {
  const short = files.filter(({ content, summary }) => content !== "weather" && (summary.step_minutes ?? 60) < 60);
  if (short.length === 0) return undefined;
  const minutes = short.some(({ summary }) => summary.step_minutes !== 30) ? 15 : 30;
  const isNeeded =
    ["load", "price"].every((content) => short.some((file) => file.content === content)) ||
    (span.to - span.from) % (60 * minute) !== 0;
  return { minutes, isChosen: wish ?? (isNeeded || stepMinutes(tree) < 60) };
}

function laidOn(span: Span, tree: Tree, file: DatedFile): Use {
  const calendar = ["load", "price"].includes(file.content) ? "weekdays" : "dates";
  const value = valueAt(tree, file.path) ?? null;
  // With `year`, the user has asked for another year than the horizon's.
  if (covers(file, span) && textAt(value, "year") === "")
    return { changes: [[[...file.path, "calendar"], undefined]], remarks: [] };
  if (textAt(value, "calendar") !== "") return { changes: [], remarks: [] };
  const how = calendar === "dates" ? "date on date" : "weekday on weekday";
  return {
    changes: [[file.path, { ...(isTree(value) ? value : { file: value }), calendar }]],
    remarks: [`${file.name} is from other dates, and is laid on these, ${how}.`],
  };
}

/** `tree` already names all of `files`. */
export function planHorizon(tree: Tree, files: PlacedFile[], choices: HorizonChoices): HorizonPlan {
  const zone = zoneOf(tree);
  const plan: HorizonPlan = { changes: [], remarks: [] };
  const dated = files.flatMap((file): DatedFile[] => {
    const span = spanOf(file.summary);
    return span ? [{ ...file, ...span }] : [];
  });
  const undated = files.filter(({ summary }) => !summary.first && !summary.typical && !isProfile(summary));
  const hasPeriods = valueAt(tree, ["time", "periods"]) !== undefined;
  const hasSteps = valueAt(tree, ["time", "steps"]) !== undefined;

  // Each row of a file without times is a step, so such a file settles the step, and as a demand also the horizon.
  let step = undated.map(({ summary }) => stepOfYear(summary)).find(Boolean) ?? stepMinutes(tree);
  const rows = undated.find(({ content }) => content === "load")?.summary.rows;
  const stated = statedSpan(tree, rows && (rows * step) / stepMinutes(tree));
  const leader = hasPeriods || rows !== undefined ? undefined : leadingFile(dated);
  if (leader) plan.follow = choices.follow ?? (!hasSteps || isOneYear(stated));
  let span = leader && plan.follow ? atMostOneYear(leader, zone) : stated;

  const short = dated.filter((file) => !isYear(file));
  const culprit = short.find((file) => !covers(file, span));
  if (culprit) {
    const shared = common(short);
    if (hasPeriods) return { ...plan, obstacle: `${culprit.name} does not cover the scenario's periods.` };
    if (!shared)
      return { ...plan, obstacle: `${short.map(({ name }) => name).join(" and ")} have no dates in common.` };
    span = common([shared, span]) ?? shared;
    plan.cut = { file: culprit.name, days: Math.round(daysOf(span)) };
  }

  plan.fine = hasPeriods || undated.length > 0 ? undefined : fineStep(tree, dated, span, choices.fine);
  if (plan.fine) step = plan.fine.isChosen ? Math.min(step, plan.fine.minutes) : Math.max(step, 60);
  const steps = Math.floor((span.to - span.from) / (step * minute));
  if (step !== stepMinutes(tree)) {
    plan.changes.push([["time", "step"], formatDuration(60 * step)]);
    if (hasSteps) plan.changes.push([["time", "steps"], steps]);
    plan.remarks.push(`The steps will be ${formatDuration(60 * step)} long.`);
  }
  if (plan.follow || plan.cut) {
    const start = wallClock(span.from, zone).replace("T00:00", "");
    const isWhole = !plan.cut && leader && covers(span, leader);
    plan.changes.push([["time", "start"], start], [["time", "steps"], isWhole ? undefined : steps]);
  }
  if (dated.length > 0 && !hasPeriods) {
    const from = wallClock(span.from, zone).replace("T00:00", "").replace("T", " ");
    plan.remarks.unshift(
      `The scenario runs over the ${counted(Math.round(daysOf(span)), "day")} from ${from}.` +
        (isYear(span) ? "" : " Yearly figures are scaled up from them."),
    );
  }
  for (const { changes, remarks } of dated.map((file) => laidOn(span, tree, file))) {
    plan.changes.push(...changes);
    plan.remarks.push(...remarks);
  }
  for (const { name, path, summary } of undated) {
    const length = summary.rows ?? 0;
    if (length >= steps || hasPeriods) continue;
    if (stepOfYear(summary)) plan.changes.push([[...path, "repeat"], true]);
    else if (length !== rows)
      plan.obstacle = `${name} has no times, and only ${counted(length, "row")} for ${counted(steps, "step")}.`;
  }
  return plan;
}
