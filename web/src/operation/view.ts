/** How a span of time is shown: its resolution, its ticks and its labels. */
import type { Tick } from "../charts/drawing";
import { formatDuration, formatNumber } from "../format";
import { at } from "../numbers";
import { clockOf, dateOf, day, hour, type Interval, modulo, type Span, type Timeline, week } from "./timeline";

const year = 365.25 * day;

function lengthOf(interval: Interval): number {
  return "months" in interval ? (interval.months * year) / 12 : interval.seconds;
}

export interface Resolution {
  name: string;
  buckets: Span[];
}

// There is nothing between an hour and a day: means of a few hours only show the daily cycle as stripes.
const means: [string, Interval][] = [
  ["Hourly means", { seconds: hour }],
  ["Daily means", { seconds: day }],
  ["Weekly means", { seconds: week }],
  ["Monthly means", { months: 1 }],
];

/** The finest resolution that cuts the view into about `most` buckets or fewer. */
export function resolution(timeline: Timeline, view: Span, most: number): Resolution {
  const step = timeline.stepSeconds;
  const seconds = (view.to - view.from) * step;
  const steps: [string, Interval] = [`Single steps of ${formatDuration(step)}`, { seconds: step }];
  const choices = [steps, ...means.filter(([, interval]) => lengthOf(interval) > step)];
  const [name, interval] = choices.find(([, each]) => seconds / lengthOf(each) <= most) ?? choices.at(-1) ?? steps;
  return { name, buckets: timeline.split(view, interval) };
}

/** A view of `steps` steps from `from`, moved and shortened as far as needed to lie within the horizon. */
export function clampView(timeline: Timeline, from: number, steps: number): Span {
  const length = Math.min(timeline.steps, Math.max(1, Math.round(steps)));
  const start = Math.min(timeline.steps - length, Math.max(0, Math.round(from)));
  return { from: start, to: start + length };
}

const tickIntervals: Interval[] = [
  ...[60, 300, 900, 1800, hour, 3 * hour, 6 * hour, 12 * hour, day, 2 * day, week, 2 * week].map((seconds) => ({
    seconds,
  })),
  ...[1, 2, 3, 6, 12, 24, 60, 120].map((months) => ({ months })),
];

function periodOf(timeline: Timeline, step: number): { number: number; hours: string } {
  const index = timeline.periods.findIndex((period) => step < period.to);
  const hours = ((step - at(timeline.periods, index).from) * timeline.stepSeconds) / hour;
  return { number: index + 1, hours: formatNumber(hours) };
}

function tickLabel(timeline: Timeline, step: number, interval: Interval): string {
  if (!timeline.dated) {
    const { number, hours } = periodOf(timeline, step);
    if (hours !== "0") return hours;
    return timeline.hasPeriodDates ? dateOf(at(timeline.local, step)).monthDay : `Period ${number}`;
  }
  const local = at(timeline.local, step);
  const date = dateOf(local);
  if ("months" in interval) return date.month === "Jan" && timeline.seconds > 1.1 * year ? `${date.year}` : date.month;
  return interval.seconds >= day || modulo(local, day) === 0 ? date.monthDay : clockOf(local);
}

/** At most about `most` ticks on round local times. Positions are steps. */
export function timeTicks(timeline: Timeline, view: Span, most: number): Tick[] {
  const least = Math.max(timeline.stepSeconds, ((view.to - view.from) * timeline.stepSeconds) / most);
  const interval = tickIntervals.find((each) => lengthOf(each) >= least) ?? { months: 240 };
  // Starting a step early tells whether the view itself starts on a round time.
  const spans = timeline.split({ from: Math.max(0, view.from - 1), to: view.to }, interval);
  const firstIsWhole = view.from === 0 && at(spans, 0).to * timeline.stepSeconds >= 0.9 * lengthOf(interval);
  const starts = spans.slice(firstIsWhole ? 0 : 1).map((span) => span.from);
  return (starts.length > 0 ? starts : [view.from]).map((position) => ({
    position,
    label: tickLabel(timeline, position, interval),
  }));
}

export function timeAxisName(timeline: Timeline): string {
  return timeline.dated ? `Local time (${timeline.zone})` : "Time in each period (h)";
}

export function describeStep(timeline: Timeline, step: number, withClock = true): string {
  if (timeline.dated) {
    const local = at(timeline.local, step);
    return withClock ? `${dateOf(local).full}, ${clockOf(local)}` : dateOf(local).full;
  }
  const { number, hours } = periodOf(timeline, step);
  return `Period ${number}, hour ${hours}`;
}

export function describeSpan(timeline: Timeline, { from, to }: Span): string {
  const withClock = (to - from) * timeline.stepSeconds < 23 * hour;
  const [first, last] = [describeStep(timeline, from, withClock), describeStep(timeline, to - 1, withClock)];
  if (first === last) return first;
  if (!withClock || !timeline.dated) return `${first} to ${last}`;
  return `${first} to ${clockOf(at(timeline.local, to - 1) + timeline.stepSeconds)}`;
}
