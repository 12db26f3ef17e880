import { expect, test } from "vitest";
import { isScaledUp, keyFigures } from "../../src/app/results/summaries";

const clean = { annual_cost: 1, kpis: { autonomy: 1, autonomy_with_fuel: 1, emissions: 0 } };
const diesel = { annual_cost: 1, kpis: { autonomy: 1, autonomy_with_fuel: 0.25, emissions: 70 } };

test("emissions are shown only if one of two runs has any", () => {
  expect(keyFigures(clean, clean).get("Emissions")?.value).toBeNull();
  expect(keyFigures(clean, diesel).get("Emissions")?.value).toBe(0);
});

test("autonomy counts fuel if one of two runs buys any", () => {
  expect(keyFigures(clean, clean).get("Autonomy")?.value).toBe(1);
  expect(keyFigures(clean, diesel).has("Autonomy")).toBe(false);
  expect(keyFigures(diesel, clean).get("Autonomy, counting fuel")?.value).toBe(0.25);
});

test("a stored summary without the figure for fuel keeps its autonomy", () => {
  const stored = { kpis: { autonomy: 0.7 } };
  expect(keyFigures(stored, stored).get("Autonomy")?.value).toBe(0.7);
});

test.each([
  [{ annual_cost: -365, objective: -1 }, true],
  [{ annual_cost: 365, objective: 365 }, false],
  [{ annual_cost: 365, objective: 730 }, false],
  [undefined, false],
])("%o is scaled up: %s", (summary, expected) => {
  expect(isScaledUp(summary)).toBe(expected);
});
