/** What a report shows. `src/output/report.cpp` writes it; every text in it may be a user's. */

/**
 * Amounts arrive in bare units. `¤` is the currency. These are rescaled for reading: "kW", "kWh", "kWh/a", "kg", "kg/a",
 * "¤", "¤/a", "¤/kWh", "¤/kg" and "share" (shown in percent). Any other, such as "years" or "h/a", is shown as it is.
 */
export type Unit = string;

export interface Amount {
  value: number | null;
  unit: Unit;
}

/** The terms in which amounts of money are given, such as "first year" or "levelised". It is empty if none apply. */
export interface HasBasis {
  /** Reports that were stored by release 0.1 have none. */
  basis?: string;
}

/** A headline figure. `path` is its place in summary.json, such as "finance/npv"; it is empty if it has none. */
export interface Figure extends Amount, HasBasis {
  label: string;
  path: string;
}

export interface Table extends HasBasis {
  title: string;
  note: string;
  /** Whether the last row is a total. */
  total: boolean;
  columns: string[];
  rows: (string | Amount)[][];
}

export interface Axis {
  label: string;
  unit: Unit;
}

export interface Curve {
  name: string;
  /** One for each category, or for each of `positions`. */
  values: (number | null)[];
  /** Along the x axis, in charts without categories. */
  positions: number[];
  /** Drawn as a line over bars. */
  overlay: boolean;
}

export interface Chart extends HasBasis {
  /**
   * - bars: side by side for each category. stack: stacked, with negative values below the axis.
   * - lines: over `positions`, with markers if there are few. points: the same without lines.
   * - tornado: a horizontal bar for each category and curve, from `baseline` to its value, in the order given.
   * - ranges: a horizontal bar for each category, from the first curve's value to the second's.
   * - histogram: of the first curve's values, which `y` describes.
   * - network: the categories are buses, and the first curve has their prices, which `x` describes. Each other curve is a
   *   line between the two buses in its `positions`, with its mean flow and its congested share of the time as values.
   * - heat map: a cell for each category and curve. `x` says what the categories are, and `rows` what the curves are.
   * `y` always describes the values, also where they run horizontally.
   */
  kind: "bars" | "stack" | "lines" | "points" | "tornado" | "ranges" | "histogram" | "network" | "heat map";
  title: string;
  note: string;
  x: Axis;
  y: Axis;
  categories: string[];
  curves: Curve[];
  baseline: number;
  rows?: string;
}

export interface Section {
  title: string;
  charts: Chart[];
  tables: Table[];
}

/** A column of dispatch.csv. */
export interface Trace {
  /** An asset, or a bus if `of_bus` is set. */
  owner: string;
  of_bus: boolean;
  /** Only for labels. */
  name: string;
  /** Set for the columns that have charts of their own. */
  role?: "state_of_charge" | "price" | "original_load" | "shifted_load";
  unit: Unit;
  /** For a power that enters (sign 1) or leaves (sign -1) a bus: the bus's index. Otherwise sign is 0. */
  bus: number;
  sign: number;
  /** One for each step, or a single one for a constant. `src/output/packing.hpp` describes the two forms. */
  values: string;
}

export interface Operation {
  /** Seconds since 1970 in UTC. */
  start: number;
  step_seconds: number;
  steps: number;
  zone: string;
  /** The zone's offset in seconds, from each of these steps on. The first is step 0. */
  offsets: { step: number; seconds: number }[];
  /** Independent stretches. Weights multiply energies. With several, dates mean little unless each has a `start`. */
  periods: { steps: number; weight: number; start?: number }[];
  /** The horizon's share of a year. */
  year_share: number;
  buses: { name: string; carrier: string }[];
  traces: Trace[];
  /** Weather, prices and other series that the result rests on. Their values are packed as those of a trace. */
  given?: { label: string; unit: string; values: string }[];
}

/** The stages and scenarios of a result. A block is one stage in one scenario, and is counted by stage first. */
export interface Blocks {
  /** Either may be empty, which counts as one. */
  stages: string[];
  scenarios: string[];
  /** The block of the report's own operation. */
  shown: number;
  /** One for each block. It is null for that block, and for those that were left out to keep the report small. */
  operations: (Operation | null)[];
}

/** The part that an asset plays. A "pool" is the link between a community's member and the pool. */
export type Category = "demand" | "source" | "converter" | "storage" | "grid" | "line" | "cost" | "pool";

export interface Asset {
  name: string;
  /** Only for labels, and to group assets that are alike. */
  type: string;
  category: Category;
  /** The name of the colour that its type asks for. */
  colour?: string;
  /** The keys of its further sizes in kW. Charts call them `name.key`. */
  power_sizes?: string[];
}

export interface Report {
  title: string;
  author?: string;
  /** A PNG or JPEG image as a data URI, or empty. */
  logo?: string;
  /** The author's paragraphs. */
  notes?: string[];
  description: string;
  version: string;
  currency: string;
  /** "optimal", "feasible", "infeasible", "unbounded" or "stopped"; empty for a study. */
  status: string;
  /** The answer in a sentence or two. */
  answer: string;
  figures: Figure[];
  /** In the scenario's order. A curve or category with one of these names takes that asset's colour. */
  assets: Asset[];
  sections: Section[];
  operation: Operation | null;
  blocks?: Blocks;
  inputs: Table[];
  /** Why there is no answer. */
  causes: string[];
  warnings: string[];
}
