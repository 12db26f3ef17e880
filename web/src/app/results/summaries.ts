/** What comparisons and sliders read from a summary. */
import type { Chart, Unit } from "../../document";
import { formatAmount } from "../../format";
import { assetType } from "../scenario/asset-types";
import type { Schema } from "../scenario/schema";
import type { Summary } from "../service/types";

export type Figures = Map<string, { value: number | null; unit: Unit }>;

export function buysFuel({ kpis }: Summary): boolean {
  return (kpis?.autonomy_with_fuel ?? 1) < (kpis?.autonomy ?? 0);
}

/** How far an answer may be from the optimum. It is empty for a proven optimum whose gap is too small to matter. */
export function gapWords({ status, gap }: Summary = {}): string {
  if (status === "optimal" && (gap ?? 0) <= 1e-4) return "";
  if (typeof gap !== "number") return "not proven optimal";
  const within = `within ${formatAmount({ value: gap, unit: "share" }, "")} of the optimum`;
  return status === "optimal" ? within : `not proven optimal, but ${within}`;
}

/** The headline figures of a summary. The choice also depends on `other`, so that both show the same figures. */
export function keyFigures(summary: Summary, other: Summary): Figures {
  const { annual_cost: cost = null, profit = null, kpis } = summary;
  // Emissions are also 0 if no emission factor was given, so they are shown only if either summary has some.
  const emits = Boolean(kpis?.emissions) || Boolean(other.kpis?.emissions);
  return new Map([
    profit === null ? ["Annual cost", { value: cost, unit: "¤/a" }] : ["Profit", { value: profit, unit: "¤" }],
    [summary, other].some(buysFuel)
      ? ["Autonomy, counting fuel", { value: kpis?.autonomy_with_fuel ?? null, unit: "share" }]
      : ["Autonomy", { value: kpis?.autonomy ?? null, unit: "share" }],
    ["Renewable share", { value: kpis?.renewable_share ?? null, unit: "share" }],
    ["Emissions", { value: emits ? (kpis?.emissions ?? null) : null, unit: "kg/a" }],
  ]);
}

/** Whether the annual cost was scaled up from a horizon shorter than a year. */
export function isScaledUp({ annual_cost: annual, objective }: Summary = {}): boolean {
  return Math.abs(annual ?? 0) > Math.abs(objective ?? Infinity);
}

/** Results call an asset's `size` by the asset's name, and any other size `asset.key`. */
function sizeUnit(schema: Schema, summary: Summary, name: string): Unit {
  const fieldOf = (asset: string, key: string) =>
    assetType(schema, summary.assets?.[asset]?.type ?? "")?.section.fields.get(key);
  const dot = name.lastIndexOf(".");
  return (fieldOf(name, "size") ?? fieldOf(name.slice(0, dot), name.slice(dot + 1)))?.unit ?? "kW";
}

/** A community's devices of one name are summed over its members, as in the report. */
export function sizesOf(schema: Schema, summary: Summary): Map<string, { value: number; unit: Unit }> {
  const members = new Set(Object.keys(summary.members ?? {}));
  const sizes = new Map<string, { value: number; unit: Unit }>();
  for (const [name, value] of Object.entries(summary.sizes ?? {})) {
    const parts = name.split(".");
    const unit = sizeUnit(schema, summary, name);
    const key = members.has(parts[0] ?? "") ? parts.slice(1).join(".") : name;
    sizes.set(key, { value: value + (sizes.get(key)?.value ?? 0), unit });
  }
  return sizes;
}

/** Each part of the yearly cost, with a bar for each summary. */
export function costChart(summaries: [string, Summary][]): Chart {
  const yearly = summaries.map(([, { costs, objective, annual_cost: annual }]) => {
    const factor = objective && annual ? annual / objective : 1;
    return new Map(Object.entries(costs ?? {}).map(([part, cost]) => [part, factor * cost]));
  });
  const parts = [...new Set(yearly.flatMap((costs) => [...costs.keys()]))].filter((part) =>
    yearly.some((costs) => Math.abs(costs.get(part) ?? 0) > 0.005),
  );
  return {
    kind: "bars",
    title: "Where the money goes",
    note: "",
    x: { label: "", unit: "" },
    y: { label: "Cost", unit: "¤/a" },
    categories: parts.map((part) => part.replaceAll("_", " ")),
    curves: summaries.map(([name], index) => ({
      name,
      values: parts.map((part) => yearly[index]?.get(part) ?? 0),
      positions: [],
      overlay: false,
    })),
    baseline: 0,
  };
}
