/** Monthly totals, mean weeks, daily heat maps and duration curves of a series. */
import { at, indices, sum } from "../numbers";
import { dateOf, day, hour, modulo, secondsIntoWeek, type Span, type Timeline, week } from "./timeline";

/** The calendar months of the horizon, or its periods where dates mean nothing. A step counts where it starts. */
export function balanceSpans(timeline: Timeline): (Span & { name: string })[] {
  if (!timeline.dated) {
    return timeline.periods.map((span, index) => ({
      ...span,
      name: timeline.hasPeriodDates ? dateOf(at(timeline.local, span.from)).monthDay : `${index + 1}`,
    }));
  }
  const spans = timeline.split(timeline.whole, { months: 1 });
  return spans.map((span) => {
    const { month, year } = dateOf(at(timeline.local, span.from));
    return { ...span, name: spans.length > 12 ? `${month} ${year}` : month };
  });
}

/** The steps that fall into each slot of a week from Monday. */
export interface Season {
  name: string;
  slotSeconds: number;
  slots: number[][];
}

/**
 * Seasons are named by their months, since winter depends on the hemisphere. A horizon of two weeks or more that has
 * neither summer nor winter is one season.
 */
export function seasons(timeline: Timeline): Season[] {
  const slotSeconds = Math.max(hour, timeline.stepSeconds);
  if (!timeline.dated || day % slotSeconds !== 0 || timeline.seconds < 2 * week) return [];
  const season = (name: string, months: number[]): Season[] => {
    const slots = indices(week / slotSeconds).map((): number[] => []);
    timeline.local.forEach((local, step) => {
      if (!months.includes(at(timeline.months, step) % 12)) return;
      at(slots, Math.floor(secondsIntoWeek(local) / slotSeconds)).push(step);
    });
    return slots.every((slot) => slot.length > 0) ? [{ name, slotSeconds, slots }] : [];
  };
  const found = [...season("December to February", [11, 0, 1]), ...season("June to August", [5, 6, 7])];
  return found.length > 0 ? found : season("whole horizon", indices(12));
}

export function meanWeek(values: ArrayLike<number>, season: Season): number[] {
  return season.slots.map((steps) => sum(steps.map((step) => at(values, step))) / steps.length);
}

/** A column for each local day and a row for each time of day. */
export interface DayGrid {
  days: Span[];
  rows: number;
  /** Column by column. NaN where there is no step, as when clocks go forward; the mean where they go back. */
  cells: Float32Array;
}

export function hasDayGrid(timeline: Timeline): boolean {
  return (
    timeline.dated &&
    timeline.stepSeconds <= 6 * hour &&
    timeline.seconds >= 3 * day &&
    day % timeline.stepSeconds === 0
  );
}

export function dayGrid(timeline: Timeline, values: ArrayLike<number>): DayGrid {
  const days = timeline.split(timeline.whole, { seconds: day });
  const rowSeconds = Math.max(timeline.stepSeconds, days.length > 800 ? hour : 900);
  const rows = Math.ceil(day / rowSeconds);
  const totals = new Float32Array(days.length * rows);
  const counts = new Uint16Array(totals.length);
  for (const [column, { from, to }] of days.entries()) {
    for (let step = from; step < to; step++) {
      const cell = column * rows + Math.floor(modulo(at(timeline.local, step), day) / rowSeconds);
      totals[cell] = at(totals, cell) + at(values, step);
      counts[cell] = at(counts, cell) + 1;
    }
  }
  return { days, rows, cells: totals.map((total, cell) => total / at(counts, cell)) };
}

/** The value that is reached or exceeded for each of `points` + 1 evenly spaced durations, in hours a year. */
export function durationCurve(timeline: Timeline, values: Float32Array, points: number) {
  // A typed array sorts far faster by value than by index, and only weights need the index.
  const order = timeline.dated
    ? null
    : indices(timeline.steps).sort((one, other) => at(values, other) - at(values, one));
  const sorted = order ? order.map((step) => at(values, step)) : values.slice().sort().reverse();
  const hoursOf = (rank: number) => at(timeline.hours, order ? at(order, rank) : 0);
  const total = sum(timeline.hours);
  const durations = indices(points + 1).map((point) => (total * point) / points);
  let rank = 0;
  let passed = hoursOf(0);
  const reached = durations.map((duration) => {
    while (passed < duration && rank + 1 < timeline.steps) passed += hoursOf(++rank);
    return at(sorted, rank);
  });
  return { positions: durations.map((duration) => duration / timeline.yearShare), values: reached };
}
