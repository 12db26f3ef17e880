import { describe, expect, test } from "vitest";
import { withName } from "../../src/app/scenario/references";
import { changed, inline, placedAtMember, readScenario, typed } from "../../src/app/scenario/text";
import { valueAt } from "../../src/app/scenario/tree";
import { schema } from "../schema";

const treeOf = (text: string) => readScenario(text).tree ?? {};

describe("changing the text", () => {
  test("keeps comments, order and the spelling of other values", () => {
    const text =
      "# Top\ntime: {start: 2025-01-01}\nassets:\n  # Above\n  roof:\n    cost: 0.30\n    tilt: 25 # Beside\n";
    expect(changed(text, [[["assets", "roof", "tilt"], 40]])).toBe(text.replace("25 #", "40 #"));
  });

  test("makes the maps on the way, with deeper ones on one line", () => {
    expect(changed("", [[["assets", "roof"], { type: "pv", size: { capex: 900 } }]])).toBe(
      "assets:\n  roof:\n    type: pv\n    size: {capex: 900}\n",
    );
    expect(changed("size: 5\n", [[["size", "max"], 9]])).toBe("size:\n  max: 9\n");
  });

  test("removes keys and entries of lists, and makes nothing in order to remove it", () => {
    expect(
      changed("a: [1, 2]\nb: 1\n", [
        [["a", "0"], undefined],
        [["b"], undefined],
        [["c", "d"], undefined],
      ]),
    ).toBe("a: [2]\n");
  });

  test("finds keys that YAML reads as numbers", () => {
    expect(changed("path: {2030: 1}\n", [[["path", "2030"], 2]])).toBe("path: {2030: 2}\n");
  });

  test("changes an alias alone, and keeps its value when the anchor goes", () => {
    const text = "a: &same {x: 1, y: 2}\nb: *same\n";
    expect(treeOf(changed(text, [[["b", "x"], 5]]))).toEqual({ a: { x: 1, y: 2 }, b: { x: 5, y: 2 } });
    expect(treeOf(changed(text, [[["a"], undefined]]))).toEqual({ b: { x: 1, y: 2 } });
  });

  test("changes an anchor alone, and a key that comes through a merge", () => {
    const text = "a: &same {x: 1, y: &two 2}\nb: *same\nc: {<<: *same, z: *two}\n";
    const [same, more] = [
      { x: 1, y: 2 },
      { x: 1, y: 2, z: 2 },
    ];
    expect(treeOf(changed(text, [[["a", "y"], 5]]))).toEqual({ a: { x: 1, y: 5 }, b: same, c: more });
    expect(treeOf(changed(text, [[["c", "x"], undefined]]))).toEqual({ a: same, b: same, c: { y: 2, z: 2 } });
    expect(changed(text, [[["c", "z"], 3]])).toBe(text.replace("*two}", "3}"));
  });

  test.each(["a: b # c", "- x", "{", "*x", "null", " "])("stores %j as the text that it is", (name) => {
    expect(treeOf(changed("name: x\n", [[["name"], name]]))).toEqual({ name });
  });
});

test("a text that is no scenario gives a fault, with its line where it has one", () => {
  expect(readScenario("a: 1\nb: 2\nb: 3\n").fault?.line).toBe(3);
  for (const text of ["- 1", "a: *nowhere", "a: &loop [*loop]"]) expect(readScenario(text).tree).toBeUndefined();
});

test("typing gives numbers, flags and lists, and keeps what is unfinished", () => {
  const inputs = ["", "0.25", "-3", "5 kW", "true", "[1, 2]", "[1, ", "-", "0,3", "007"];
  expect(inputs.map(typed)).toEqual([undefined, 0.25, -3, "5 kW", true, [1, 2], "[1,", "-", "0,3", "007"]);
  expect(typed(inline({ "06:00": 26 }))).toEqual({ "06:00": 26 });
});

test("names such as constructor are not found where they are not", () => {
  expect(valueAt({ assets: {} }, ["assets", "constructor"])).toBeUndefined();
});

test("renaming follows what names the part", () => {
  const text = `buses: {ac: {}, dc: {}}
assets:
  pv: {type: pv, bus: ac}
  chp: {type: converter, from: ac, to: dc, byproducts: {ac: 0.1}}
  store: {type: storage, bus: dc, charge_from: [pv, chp]}
  inherited: {bus: ac}
market: {auctions: [{updates: {assets.pv.availability*: 0.9}}]}
pathway: {stages: {2030: {assets.pv.size: 9}}, growth: {assets.pv.cost: 1%}}
uncertainty: {scenarios: {dull: {updates: {assets.pv.losses: 0.2}}}}
`;
  expect(withName(schema, text, treeOf(text), ["buses", "ac"], "mains")).toBe(text.replace(/\bac\b/g, "mains"));
  expect(withName(schema, text, treeOf(text), ["assets", "pv"], "roof")).toBe(text.replace(/(?<!type: )pv/g, "roof"));
});

test("a fault on a member's line is that member's", () => {
  const text =
    "community:\n  each:\n    load: {type: demand}\n  members:\n    a:\n      load: {power: x}\n    b: {load: {power: y}}\n";
  const fieldOn = (line: number) =>
    placedAtMember(text, { code: "", message: "", line, field: "community.each.load.power" }).field;
  expect([3, 6, 7].map(fieldOn)).toEqual([
    "community.each.load.power",
    "community.members.a.load.power",
    "community.members.b.load.power",
  ]);
});
