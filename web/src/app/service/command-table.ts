/** `make docs` writes this file from src/commands/table.cpp. */

/** A number in the option's bare unit, or a text with a unit, such as "5 min". */
type Quantity = number | string;

/** The options that a job of each command accepts. */
export interface CommandOptions {
  optimize: {
    set?: string[];
    sizes?: string | Record<string, number>;
    solver?: "auto" | "staged" | "highs";
    gap?: Quantity;
    time_limit?: Quantity;
  };
  alternatives: {
    set?: string[];
    sizes?: string | Record<string, number>;
    solver?: "auto" | "staged" | "highs";
    gap?: Quantity;
    time_limit?: Quantity;
    slack?: Quantity;
    designs?: number;
  };
  simulate: {
    set?: string[];
    sizes?: string | Record<string, number>;
    solver?: "auto" | "staged" | "highs";
    gap?: Quantity;
    time_limit?: Quantity;
    window?: Quantity;
    commit?: Quantity;
    rule?: string;
  };
  foresight: {
    set?: string[];
    sizes?: string | Record<string, number>;
    solver?: "auto" | "staged" | "highs";
    gap?: Quantity;
    time_limit?: Quantity;
    window?: Quantity | Quantity[];
    commit?: Quantity;
    rule?: string[];
  };
  search: {
    set?: string[];
    sizes?: string | Record<string, number>;
    solver?: "auto" | "staged" | "highs";
    gap?: Quantity;
    time_limit?: Quantity;
    window?: Quantity;
    commit?: Quantity;
    rule?: string;
    designs?: number;
    seed?: number;
  };
  plan: {
    set?: string[];
    sizes?: string | Record<string, number>;
    solver?: "auto" | "staged" | "highs";
    gap?: Quantity;
    time_limit?: Quantity;
    state?: string;
    window?: Quantity;
    commit?: Quantity;
  };
  trade: {
    set?: string[];
    sizes?: string | Record<string, number>;
    solver?: "auto" | "staged" | "highs";
    gap?: Quantity;
    time_limit?: Quantity;
    compare?: boolean;
  };
  sweep: {
    set?: string[];
    sizes?: string | Record<string, number>;
    solver?: "auto" | "staged" | "highs";
    gap?: Quantity;
    time_limit?: Quantity;
    vary?: string[];
    table?: string;
    samples?: number;
    seed?: number;
  };
  sensitivity: {
    set?: string[];
    sizes?: string | Record<string, number>;
    solver?: "auto" | "staged" | "highs";
    gap?: Quantity;
    time_limit?: Quantity;
    vary?: string[];
    by?: Quantity | Quantity[];
    frozen?: boolean;
  };
  compare: {
    set?: string[];
    sizes?: string | Record<string, number>;
    solver?: "auto" | "staged" | "highs";
    gap?: Quantity;
    time_limit?: Quantity;
  };
  pareto: {
    set?: string[];
    sizes?: string | Record<string, number>;
    solver?: "auto" | "staged" | "highs";
    gap?: Quantity;
    time_limit?: Quantity;
    limit: string;
    points?: number;
    from?: string;
    to?: string;
  };
  lcoe: {
    set?: string[];
  };
  check: {
    set?: string[];
  };
}

export type CommandName = keyof CommandOptions;

/** The options of a job whose command is not known. */
export interface Options {
  set?: string[];
  sizes?: string | Record<string, number>;
  solver?: "auto" | "staged" | "highs";
  gap?: Quantity;
  time_limit?: Quantity;
  slack?: Quantity;
  designs?: number;
  window?: Quantity | Quantity[];
  commit?: Quantity;
  rule?: string | string[];
  seed?: number;
  state?: string;
  compare?: boolean;
  vary?: string[];
  table?: string;
  samples?: number;
  by?: Quantity | Quantity[];
  frozen?: boolean;
  limit?: string;
  points?: number;
  from?: string;
  to?: string;
}

export const commandTitles = new Map([
  ["optimize", "Optimise"],
  ["alternatives", "Alternatives"],
  ["simulate", "Simulate"],
  ["foresight", "Value of foresight"],
  ["search", "Search"],
  ["plan", "Plan"],
  ["trade", "Trade"],
  ["sweep", "Sweep"],
  ["sensitivity", "Sensitivity"],
  ["compare", "Comparison"],
  ["pareto", "Front"],
  ["lcoe", "Levelised costs"],
  ["check", "Check"],
]);
