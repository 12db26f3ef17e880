/** The steps of an operation on the local clock. Local times are seconds since 1970 as if the zone were UTC. */
import type { Operation } from "../document";
import { at } from "../numbers";

export const hour = 3600;
export const day = 24 * hour;
export const week = 7 * day;
export const monthNames = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
export const weekdayNames = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/** The steps from `from` up to, but without, `to`. */
export interface Span {
  from: number;
  to: number;
}

/** A length in seconds, or a number of calendar months. */
export type Interval = { seconds: number } | { months: number };

const firstMonday = 4 * day;

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

export function secondsIntoWeek(local: number): number {
  return modulo(local - firstMonday, week);
}

export function dateOf(local: number) {
  const date = new Date(1000 * local);
  const monthDay = `${date.getUTCDate()} ${at(monthNames, date.getUTCMonth())}`;
  return {
    year: date.getUTCFullYear(),
    month: at(monthNames, date.getUTCMonth()),
    monthDay,
    full: `${at(weekdayNames, Math.floor(secondsIntoWeek(local) / day))} ${monthDay} ${date.getUTCFullYear()}`,
  };
}

export function clockOf(seconds: number): string {
  const minutes = Math.floor(modulo(seconds, day) / 60);
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

export class Timeline {
  readonly steps: number;
  readonly stepSeconds: number;
  readonly zone: string;
  readonly yearShare: number;
  readonly periods: Span[] = [];
  /** Whether the periods were picked from the calendar. */
  readonly hasPeriodDates: boolean;
  /** When each step starts. */
  readonly local: Float64Array;
  /** Calendar months since the year 0, for each step. */
  readonly months: Int32Array;
  /** How many hours each step stands for, with its period's weight. */
  readonly hours: Float64Array;

  constructor(operation: Operation) {
    this.steps = operation.steps;
    this.stepSeconds = operation.step_seconds;
    this.zone = operation.zone;
    this.yearShare = operation.year_share;
    this.local = new Float64Array(this.steps);
    this.hours = new Float64Array(this.steps);
    this.hasPeriodDates = operation.periods.some(({ start }) => start !== undefined);
    for (const { steps, weight, start } of operation.periods) {
      const from = this.periods.at(-1)?.to ?? 0;
      this.periods.push({ from, to: from + steps });
      this.hours.fill((weight * this.stepSeconds) / hour, from, from + steps);
      const first = start ?? operation.start + from * this.stepSeconds;
      for (let step = 0; step < steps; step++) this.local[from + step] = first + step * this.stepSeconds;
    }
    for (const [index, { step: from, seconds }] of operation.offsets.entries()) {
      const to = operation.offsets[index + 1]?.step ?? this.steps;
      for (let step = from; step < to; step++) this.local[step] = at(this.local, step) + seconds;
    }
    const date = new Date(0);
    this.months = Int32Array.from(this.local, (local) => {
      date.setTime(1000 * local);
      return 12 * date.getUTCFullYear() + date.getUTCMonth();
    });
  }

  get whole(): Span {
    return { from: 0, to: this.steps };
  }

  get seconds(): number {
    return this.steps * this.stepSeconds;
  }

  /** Whether dates mean anything. */
  get dated(): boolean {
    return this.periods.length <= 1;
  }

  /** Cuts a span wherever a period begins or the local clock enters another interval. Weeks begin on Mondays. */
  split({ from, to }: Span, interval: Interval): Span[] {
    const single = "seconds" in interval && interval.seconds <= this.stepSeconds;
    const keyOf = (step: number) =>
      "months" in interval
        ? Math.floor(at(this.months, step) / interval.months)
        : Math.floor((at(this.local, step) - firstMonday) / interval.seconds);
    // When clocks go back, an hour comes twice.
    const repeats = (step: number) =>
      "seconds" in interval && interval.seconds <= hour && at(this.local, step) <= at(this.local, step - 1);
    const periodStarts = new Set(this.periods.map((period) => period.from));
    const spans: Span[] = [];
    let start = from;
    for (let step = from + 1; step <= to; step++) {
      if (step === to || single || periodStarts.has(step) || keyOf(step) !== keyOf(step - 1) || repeats(step)) {
        spans.push({ from: start, to: step });
        start = step;
      }
    }
    return spans;
  }

  /** The energy in kWh of a power in kW. */
  energy(power: ArrayLike<number>, { from, to }: Span = this.whole): number {
    let total = 0;
    for (let step = from; step < to; step++) total += (power[step] ?? 0) * (this.hours[step] ?? 0);
    return total;
  }

  annualEnergy(power: ArrayLike<number>): number {
    return this.energy(power) / this.yearShare;
  }
}

export function mean(values: ArrayLike<number>, { from, to }: Span): number {
  let total = 0;
  for (let step = from; step < to; step++) total += values[step] ?? 0;
  return total / (to - from);
}
