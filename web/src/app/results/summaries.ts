/** What comparisons and sliders read from a summary. */
import type { Chart, Unit } from "../../document";
import type { Summary } from "../service/types";

const stores = ["storage", "pumped_hydro", "power_to_gas", "biogas", "vehicle"];
const partUnits = new Map([
  ["panels", ""],
  ["turbines", ""],
  ["area", "m2"],
  ["store", "kWh"],
]);

/** A community's devices of one name are summed over its members, as in the report. */
export function sizesOf(summary: Summary): Map<string, { value: number; unit: Unit }> {
  const assets = new Map(Object.entries(summary.assets ?? {}));
  const members = new Set(Object.keys(summary.members ?? {}));
  const sizes = new Map<string, { value: number; unit: Unit }>();
  for (const [name, value] of Object.entries(summary.sizes ?? {})) {
    const parts = name.split(".");
    const type = assets.get(name)?.type;
    const unit = type ? (stores.includes(type) ? "kWh" : "kW") : (partUnits.get(parts.at(-1) ?? "") ?? "kW");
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
