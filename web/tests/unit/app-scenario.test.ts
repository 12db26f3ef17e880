import { describe, expect, test } from "vitest";
import { assetTypes, typeChoices } from "../../src/app/scenario/asset-types";
import { runRequest } from "../../src/app/scenario/commands";
import {
  assignment,
  dialRange,
  evenSteps,
  findDials,
  lastingChange,
  suggestedDials,
} from "../../src/app/scenario/dials";
import { fieldAt } from "../../src/app/scenario/fields";
import { readNetwork } from "../../src/app/scenario/network";
import { newAsset } from "../../src/app/scenario/parts";
import { readSection, shownKeys } from "../../src/app/scenario/schema";
import { reshaped, shapesOf } from "../../src/app/scenario/shapes";
import { siteTemplate, templates } from "../../src/app/scenario/templates";
import { changed } from "../../src/app/scenario/text";
import { treeAt, valueAt } from "../../src/app/scenario/tree";
import { readQuantity, unitAt } from "../../src/app/scenario/units";
import { at } from "../../src/numbers";
import { check, solve, treeOf } from "../program";
import { schema } from "../schema";

const site = siteTemplate.text();

describe.each(templates)("the template $name", ({ name, text }) => {
  const tree = treeOf(text());

  test("is valid, also with every slider that it offers", () => {
    const dials = findDials(schema, tree);
    expect(suggestedDials(schema, dials, tree)).toHaveLength(3);
    expect(check(text(), ...dials.flatMap((dial) => ["--set", assignment(dial, dial.value)]))).toContain("is valid");
    for (const dial of dials) {
      const { min, max } = dialRange(dial);
      expect(min <= dial.value && dial.value <= max, dial.label).toBe(true);
    }
  });

  test("has its command, and a wire for each asset", () => {
    expect(runRequest(tree, {}).command).toBe(name === "Virtual power plant" ? "trade" : "optimize");
    const { left, right, spans } = readNetwork(schema, tree);
    expect([...left, ...right].filter((card) => card.wires.length === 0)).toEqual([]);
    expect(left.length + right.length + spans.length).toBeGreaterThanOrEqual(
      Math.max(4, Object.keys(treeAt(tree, "assets")).length),
    );
  });
});

test.each([
  ["Site with PV and a battery", ["assets"]],
  ["Coupled sectors", ["assets"]],
  ["Village", ["community", "each"]],
  ["Village", ["community", "shared"]],
  ["Village", ["community", "members", "shop"]],
])("a new asset of any type is valid in %s at %j, and stands on its carrier", (name, owner) => {
  let text = templates.find((template) => template.name === name)?.text() ?? "";
  const offered = typeChoices(schema, owner[0] !== "assets").map(([type]) => type);
  const before = Object.keys(treeAt(treeOf(text), ...owner)).length;
  for (const type of assetTypes(schema).filter((each) => offered.includes(each.name)))
    text = changed(text, newAsset(schema, treeOf(text), owner, type).changes);
  expect(Object.keys(treeAt(treeOf(text), ...owner)).filter((key) => key !== "buses")).toHaveLength(
    before + offered.length,
  );
  expect(check(text, "--json")).not.toMatch(/carries|joins|any amount/);
});

describe("switching a field's kind", () => {
  const switched = (path: string[], label: string, text = site) => {
    const field = fieldAt(schema, treeOf(text), path);
    const shape = shapesOf(field).find((each) => each.label === label);
    return shape && reshaped(schema, field, valueAt(treeOf(text), path), shape);
  };
  const [price, size] = [
    ["assets", "utility", "import", "price"],
    ["assets", "battery", "size"],
  ];

  test("keeps a price's level, its unit and its surcharge", () => {
    expect(switched(price, "Constant or named")).toBe("22.5 ct/kWh");
    const text = changed(site, [[price, { value: "8 ct/kWh", add: 0.2 }]]);
    expect(switched(price, "Daily pattern", text)).toEqual({
      daily: { "06:00": 8, "22:00": 8 },
      unit: "ct/kWh",
      add: 0.2,
    });
    expect(switched(price, "From a file", text)).toEqual({ file: null, add: 0.2 });
  });

  test("never leaves a size without a bound", () => {
    expect(switched(size, "Exists already")).toBe(0);
    expect(switched(size, "To be sized", changed(site, [[size, "20 kWh"]]))).toEqual({ max: "20 kWh" });
  });
});

test("each number has the unit that the engine reads it in", () => {
  const tree = treeOf(`economics: {currency: CHF}
series: {spot: {values: [1]}}
assets:
  utility: {type: grid, import: {price: {daily: {"06:00": 26}, unit: ct/kWh}, levies: {tax: 0.02}}, export: {price: spot}}
  load: {type: demand, power: {weekly: {mon-fri: 1}}}
  battery: {type: storage}
pathway: {stages: {2030: {assets.battery.size.capex: 1, assets.load.power*: 1}}}
community: {members: {a: {tariff: {import: {price: 1}}}}}`);
  const units = {
    "assets/utility/import/price/daily/06:00": "ct/kWh",
    "assets/utility/import/price/add": "CHF/kWh",
    "assets/utility/import/levies/tax": "CHF/kWh",
    "assets/load/power/weekly/mon-fri": "kW",
    "assets/load/power/annual_energy": "kWh/a",
    "assets/battery/round_trip": "fraction",
    "series/spot/values": "CHF/kWh",
    "pathway/stages/2030/assets.battery.size.capex": "CHF/kWh",
    "pathway/stages/2030/assets.load.power*": "factor",
    "community/members/a/tariff/import/price": "CHF/kWh",
  };
  expect(Object.keys(units).map((path) => unitAt(schema, tree, path.split("/")))).toEqual(Object.values(units));
});

describe("forms", () => {
  test("know a field's unit, default and help, also for a member", () => {
    const field = fieldAt(schema, treeOf(site), ["assets", "battery", "size", "capex"]);
    expect(field).toMatchObject({ unit: "currency/kWh", fallback: "0", help: "Investment for what is added." });
    const village = treeOf(at(templates, 1).text());
    expect(fieldAt(schema, village, ["community", "members", "home", "load", "power", "shape"]).words).toContain(
      "shop",
    );
  });

  test("show what is given or usual, and not what is excluded", () => {
    const section = readSection(schema, "energy_size");
    if (!section) throw new Error("The schema has no energy_size");
    expect(shownKeys(section, {}, [])).toEqual(["max", "capex", "life"]);
    expect(shownKeys(section, { fixed: 1, capex: 2, slip: 3 }, [])).toEqual(["fixed", "capex", "life", "slip"]);
  });
});

describe("sliders", () => {
  test("reach into stages and scenarios", () => {
    const text = `time: {steps: 2}
buses: {power: {}}
assets:
  load: {type: demand, bus: power, power: 2}
  utility: {type: grid, bus: power, import: {price: 0.25}}
pathway: {end: 2035, stages: {2025: {}, 2030: {assets.load.power: 4}}}
uncertainty: {scenarios: {usual: {}, dear: {updates: {assets.utility.import.price*: 3}}}}
`;
    const dials = findDials(schema, treeOf(text));
    const cost = (factor: number) => {
      const words = dials.flatMap((dial) => ["--set", assignment(dial, factor * dial.value)]);
      return solve(text, ...words).objective;
    };
    expect([cost(1), cost(2)]).toEqual([2 * 3 * 0.25 * 2, 2 * 6 * 0.5 * 3.5]);
  });

  test("take numbers with units, and no dates or times", () => {
    expect(["90%", "1.5 EUR/kW/a", "2025-01-01", "06:00", "spot"].map(readQuantity)).toEqual([
      { value: 90, unit: "%" },
      { value: 1.5, unit: "EUR/kW/a" },
      ...[undefined, undefined, undefined],
    ]);
    expect(evenSteps(0.1, 0.3, 3)).toEqual([0.1, 0.2, 0.3]);
  });

  test("cost the same whether they are tried or kept", () => {
    const text = changed(site, [[["time", "steps"], 48]]);
    const tree = treeOf(text);
    const moves = suggestedDials(schema, findDials(schema, tree), tree).map((dial) => ({
      dial,
      value: dial.value / 2,
    }));
    expect(moves.map(({ dial }) => dial.isFactor)).toEqual([false, false, true]);
    const cost = (scenario: string, ...words: string[]) => solve(scenario, ...words).objective;
    const tried = cost(text, ...moves.flatMap(({ dial, value }) => ["--set", assignment(dial, value)]));
    expect(
      cost(
        changed(
          text,
          moves.map(({ dial, value }) => lastingChange(tree, dial, value)),
        ),
      ),
    ).toBeCloseTo(tried, 4);
    expect(tried).toBeLessThan(0.7 * cost(text));
  });

  test("change one of two fields that share an anchor, whether tried or kept", () => {
    const text = `time: {steps: 1}
buses: {power: {}}
assets:
  one: &load {type: demand, bus: power, power: 2}
  other: *load
  utility: {type: grid, bus: power, import: {price: 1}}
`;
    const dial = at(findDials(schema, treeOf(text)), 0);
    const kept = changed(text, [lastingChange(treeOf(text), dial, 5)]);
    expect([solve(text, "--set", assignment(dial, 5)).objective, solve(kept).objective]).toEqual([7, 7]);
  });
});
