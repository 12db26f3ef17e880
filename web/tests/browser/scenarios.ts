/** Small scenarios whose answers follow from arithmetic, and one that has no end. */
import { readFileSync } from "node:fs";

/** Two hours of 2 kW at 30 ct/kWh. */
export const twoHours = `name: Two hours
time: {start: 2025-01-01, steps: 2}
buses: {power: {carrier: electricity}}
assets:
  load: {type: demand, bus: power, power: 2 kW}
  utility: {type: grid, bus: power, import: {price: 30 ct/kWh, limit: 10 kW}}
`;

/** Selling above the price of buying makes every hour an integer decision, which is not closed for hours. */
export const endless = readFileSync(new URL("../../../examples/site.yaml", import.meta.url), "utf8")
  .replace("step: 1 h", "step: 1 h, steps: 2000")
  .replace("export: {price: 6 ct/kWh}", "export: {price: 30 ct/kWh, limit: 300}");
