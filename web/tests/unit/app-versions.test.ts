/** Edits from two windows, edits over an extended file, and the parts that follow a new name. */
import { describe, expect, test } from "vitest";
import { changesInWords } from "../../src/app/scenario/changelog";
import { edited, mergedOver } from "../../src/app/scenario/extension";
import { merged } from "../../src/app/scenario/merging";
import { readNetwork } from "../../src/app/scenario/network";
import { removal, tableNaming, withName } from "../../src/app/scenario/references";
import { templates } from "../../src/app/scenario/templates";
import { changed } from "../../src/app/scenario/text";
import { type Change, withChanges } from "../../src/app/scenario/tree";
import { at } from "../../src/numbers";
import { check, save, solve, treeOf } from "../program";
import { schema } from "../schema";

describe("merging", () => {
  const base = "# Top\ntime: {steps: 2}\nassets:\n  roof: {tilt: 25, size: 9}\n  load: {power: 1}\n";
  const edit = (from: string, to: string) => base.replace(from, to);

  test("keeps edits of different fields, also on one line, and the comments of either side", () => {
    const versions = {
      base,
      mine: edit("tilt: 25", "tilt: 40").replace("Top", "Mine"),
      theirs: edit("size: 9", "size: 5"),
    };
    expect(merged(versions, "theirs")).toEqual({ text: versions.mine.replace("size: 9", "size: 5"), conflicts: [] });
  });

  test("keeps the keys that each side adds to a new section", () => {
    const { text, conflicts } = merged(
      { base, mine: `${base}limits: {a: 1}\n`, theirs: `${base}limits: {b: 2}\n` },
      "mine",
    );
    expect([treeOf(text).limits, conflicts]).toEqual([{ a: 1, b: 2 }, []]);
  });

  test.each(["mine", "theirs"] as const)("gives only the contested field to the winner, which is %s", (winner) => {
    const mine = edit("tilt: 25", "tilt: 40").replace("steps: 2", "steps: 3");
    const { text, conflicts } = merged({ base, mine, theirs: edit("tilt: 25, size: 9", "tilt: 10, size: 5") }, winner);
    expect(conflicts).toEqual([{ path: ["assets", "roof", "tilt"], mine: 40, theirs: 10 }]);
    expect(text).toBe(mine.replace("tilt: 40, size: 9", `tilt: ${winner === "mine" ? 40 : 10}, size: 5`));
  });

  test.each([
    ["a removal and an edit", edit("  load: {power: 1}\n", ""), edit("power: 1", "power: 2")],
    ["two comments", edit("Top", "Mine"), edit("Top", "Theirs")],
    ["an unreadable text", `${base}[`, edit("power: 1", "power: 2")],
  ])("asks about %s", (_, mine, theirs) => {
    expect(merged({ base, mine, theirs }, "mine")).toMatchObject({ text: mine, conflicts: { length: 1 } });
  });

  test("says what a revision has changed", () => {
    const text = edit("tilt: 25", "tilt: 40").replace("load:", "shop:").replace("time: {steps: 2}\n", "");
    expect(changesInWords(base, text)).toEqual(["Removed Time", "roof · Tilt: 25 → 40", "Renamed load to shop"]);
    expect(changesInWords(base, edit("Top", "Other"))).toEqual(["Only comments or layout"]);
  });
});

describe("a scenario that extends another", () => {
  const baseText = `time: {steps: 2}
buses: {power: {}}
assets:
  load: {type: demand, bus: power, power: {daily: {"00:00": 1, "01:00": 3}, scale: 2}}
  plant: {type: source, bus: power, size: 1, cost: 0.1}
  utility: {type: grid, bus: power, import: {price: 0.5}}
`;
  const [base, own] = [treeOf(baseText), "extend: base.yaml\nassets: {plant: {cost: 0.1}}\n"];
  const whole = mergedOver(base, treeOf(own));
  save("base.yaml", baseText);

  test.each<[Change, number]>([
    [[["assets", "utility", "import", "price"], 1], 0.2 + 6],
    [[["assets", "plant"], undefined], 4],
    [[["assets", "load", "power", "daily", "01:00"], 2], 0.2 + 2],
    [[["assets", "load", "power", "scale"], undefined], 0.2 + 1],
    [[["assets", "load", "power"], { value: 2 }], 0.2 + 1],
  ])("takes the edit %j into its own text", (change, objective) => {
    const text = edited(own, base, [change]);
    expect(mergedOver(base, treeOf(text))).toEqual(withChanges(whole, [change]));
    expect(text).not.toContain("steps");
    expect(solve(text).objective).toBeCloseTo(objective, 9);
  });

  test("can rename an inherited asset", () => {
    const text = withName(schema, own, whole, ["assets", "plant"], "engine", base);
    expect(Object.keys(mergedOver(base, treeOf(text)).assets ?? {})).toEqual(["load", "utility", "engine"]);
    expect(solve(text).objective).toBeCloseTo(0.2 + 3, 9);
  });
});

describe("in a community", () => {
  const text = `time: {steps: 1}
buses: {street: {}}
community:
  bus: street
  grid: {import: {price: 1}}
  each:
    buses: {heat: {}}
    load: {type: demand, power: 1}
    boiler: {type: converter, to: heat}
  templates:
    large: {load: {power: 4}}
  members:
    flat: {count: 2, bus: street, load: {power: 2}}
    villa: {like: large, bus: street}
  shared: {bus: street, plant: {type: source, size: 1, cost: 2}}
  ownership_shares: {flat: 50%, villa: 50%}
uncertainty: {scenarios: {usual: {}, dear: {updates: {community.members.flat.load.power: 3}}}}
`;
  const tree = treeOf(text);

  test.each([
    ["community.each.load", "demand_2"],
    ["community.each.buses.heat", "warmth"],
    ["community.members.flat", "home"],
    ["community.templates.large", "big"],
    ["buses.street", "road"],
  ])("all that names %s follows it to %s", (path, name) => {
    const renamed = withName(schema, text, tree, path.split("."), name);
    expect(renamed).toBe(text.replaceAll(path.split(".").at(-1) ?? "", name));
    expect(solve(renamed).objective).toBeCloseTo(0.5 * 8 + 0.5 * 10, 9);
  });

  test("a removed asset takes the members' values for it along", () => {
    const village = at(templates, 1).text();
    const removed = changed(village, removal(schema, treeOf(village), ["community", "each", "load"]));
    expect(removed).not.toContain("annual_energy");
    expect(check(removed)).toContain("is valid");
  });

  test("a table's members are drawn, and its columns keep their names", () => {
    const listed = withChanges(tree, [[["community", "table"], "more.csv"]]);
    const tables = { "more.csv": { keys: ["Name", "Count", "load.power"], rows: [["farm", "3", "9"]] } };
    expect(readNetwork(schema, listed, tables).right).toContainEqual(
      expect.objectContaining({ name: "farm", note: "3 members · more.csv" }),
    );
    expect(["load", "boiler"].map((name) => tableNaming(listed, tables, ["community", "each", name]))).toEqual([
      "more.csv",
      undefined,
    ]);
  });
});
