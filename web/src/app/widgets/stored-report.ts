/** Runs that release 0.1 has stored can still be opened, though their data has no categories and no roles. */
import type { Asset, Category, Report, Trace } from "../../document";

/** In that release, the only types that charts treat apart had the name of their category. */
const namesakes: Category[] = ["demand", "grid", "line", "pool"];

function roleOf({ name, of_bus: isOfBus }: Trace): Trace["role"] {
  if (isOfBus && name === "price") return "price";
  return name === "level" ? "state_of_charge" : undefined;
}

export function upgraded(report: Report): Report {
  if (report.assets.every((asset: Partial<Asset>) => asset.category !== undefined)) return report;
  const { assets, operation } = report;
  return {
    ...report,
    assets: assets.map((asset) => ({ ...asset, category: namesakes.find((name) => name === asset.type) ?? "source" })),
    operation: operation && {
      ...operation,
      traces: operation.traces.map((trace) => ({ ...trace, role: roleOf(trace) })),
    },
  };
}
