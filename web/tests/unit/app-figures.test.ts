import { expect, test } from "vitest";
import { verdict } from "../../src/app/results/comparing";
import { isScaledUp, keyFigures, sizesOf } from "../../src/app/results/summaries";
import { schema } from "../schema";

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

test("each size has the unit that its type declares", () => {
  const assets = {
    roof: { type: "pv" },
    gas: { type: "biogas" },
    sun: { type: "solar_collector" },
    "tower.store": { type: "storage" },
  };
  const sizes = { roof: 1, "roof.panels": 1, gas: 1, "gas.power": 1, "sun.area": 1, "tower.store": 1 };
  expect([...sizesOf(schema, { assets, sizes }).values()].map(({ unit }) => unit)).toEqual([
    "kW",
    "",
    "kWh",
    "kW",
    "m2",
    "kWh",
  ]);
});

test.each([
  [{ status: "optimal", gap: 0 }, { status: "optimal", gap: 0 }, /^B is the cheapest, .* less than A\.$/],
  [
    { status: "optimal", gap: 0 },
    { status: "feasible", gap: 0.2 },
    /^B has the lowest cost found, .* B is not proven optimal/,
  ],
  [
    { status: "feasible" },
    { status: "optimal", gap: 0 },
    /^B has the lowest cost found, .* A is not proven optimal\.$/,
  ],
  [
    { status: "optimal", gap: 0.005 },
    { status: "optimal", gap: 0 },
    /^B has the lowest cost found, .* A is within 0.5% of the optimum\.$/,
  ],
])("of %o at 1000 and %o at 999, only a proven one is the cheapest", (first, second, expected) => {
  expect(
    verdict([
      { ...first, annual_cost: 1000 },
      { ...second, annual_cost: 999 },
    ]),
  ).toMatch(expected);
});
