/** What the application writes is handed to the real program, which is the judge of it. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { assetTypes } from "../../src/app/scenario/asset-types";
import { runRequest } from "../../src/app/scenario/commands";
import {
  assignment,
  dialRange,
  evenSteps,
  findDials,
  lastingChange,
  readQuantity,
  suggestedDials,
} from "../../src/app/scenario/dials";
import { fieldAt } from "../../src/app/scenario/fields";
import { findTargets, seriesUse, wallClock, weatherUse } from "../../src/app/scenario/file-use";
import { readNetwork } from "../../src/app/scenario/network";
import { newAsset } from "../../src/app/scenario/parts";
import { readSection, shownKeys } from "../../src/app/scenario/schema";
import { siteTemplate, templates } from "../../src/app/scenario/templates";
import { changed, readScenario } from "../../src/app/scenario/text";
import { dotted, treeAt } from "../../src/app/scenario/tree";
import type { FileSummary, Preview } from "../../src/app/service/types";
import { at } from "../../src/numbers";
import { program } from "../command";
import { germanMeterExport, weatherFile } from "../data-files";
import { schema } from "../schema";

const scratch = mkdtempSync(join(tmpdir(), "gridwright-"));
const treeOf = (text: string) => readScenario(text).tree ?? {};
const site = siteTemplate.text();

afterAll(() => {
  rmSync(scratch, { recursive: true });
});

function run(command: string, name: string, content: string | Buffer, ...words: string[]): string {
  writeFileSync(join(scratch, name), content);
  const done = spawnSync(program, [command, name, ...words], { cwd: scratch, encoding: "utf8" });
  expect(done.status, done.stderr).toBe(0);
  return done.stdout;
}

const check = (text: string, ...words: string[]) => run("check", "scenario.yaml", text, ...words);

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

test("a new asset of any type is valid as it is", () => {
  let text = site;
  for (const type of assetTypes(schema)) text = changed(text, newAsset(treeOf(text), ["assets"], type).changes);
  expect(Object.keys(treeAt(treeOf(text), "assets"))).toHaveLength(4 + assetTypes(schema).length);
  expect(check(text)).toContain("is valid");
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
      return (JSON.parse(run("optimize", "scenario.yaml", text, "--json", ...words)) as { objective: number })
        .objective;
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
    const cost = (scenario: string, ...words: string[]) =>
      (JSON.parse(run("optimize", "scenario.yaml", scenario, "--json", ...words)) as { objective: number }).objective;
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
});

describe("using a file", () => {
  const fileOf = (kind: Preview["kind"], name: string, content: string | Buffer, column?: string) => {
    const words = kind === "series" ? ["--zone", "Europe/Berlin", ...(column ? ["--column", column] : [])] : [];
    const summary = JSON.parse(run(kind, name, content, "--json", ...words)) as FileSummary;
    return { name, reading: { column }, preview: { kind, summary, columns: [], errors: [], warnings: [] } };
  };
  const withMeter = (content: string | Buffer, choices = { unit: "", fine: false }, column?: string) => {
    const tree = treeOf(site);
    const target = at(findTargets(schema, tree, "kWh"), 0);
    return changed(site, seriesUse(tree, fileOf("series", "meter.csv", content, column), target, choices).changes);
  };
  const year = germanMeterExport().content;

  test("lays a year on the scenario's own", () => {
    expect(check(withMeter(year, undefined, "Bezug"))).toContain("8,760 steps of 1 h from 2025-01-01");
  });

  test("makes a shorter file the horizon, at its own step if that is wanted", () => {
    const text = withMeter(germanMeterExport(20).content, { unit: "", fine: true }, "Bezug");
    expect(check(text)).toContain("1,920 steps of 15 min from 2024-01-01 00:00");
  });

  test.each([
    [5000, 3, "linear"],
    [5000, 400, "week"],
    [10, 400, "week"],
  ])("fills a gap at row %i of %i rows by %s", (from, length, fill) => {
    const lines = year.toString("latin1").split("\r\n").slice(1);
    lines.splice(from, length);
    const text = withMeter(lines.join("\n"), undefined, "Bezug");
    expect(treeAt(treeOf(text), "assets", "business", "power").fill).toBe(fill);
    expect(check(text)).toContain("is valid");
  });

  test("knows a year of quarter hours without stamps by its length", () => {
    expect(check(withMeter("1.5\n2.5\n".repeat(17520), { unit: "kW", fine: false }))).toContain(
      "35,040 steps of 15 min",
    );
  });

  test("takes a typical year of weather by its name alone", () => {
    const text = changed(site, weatherUse(schema, treeOf(site), fileOf("weather", "site.epw", weatherFile())).changes);
    expect(treeOf(text).weather).toBe("site.epw");
    expect(check(text)).toContain("8,760 steps");
  });

  test("leaves the orientation to weather that is on the modules' plane", () => {
    const rows = Array.from(
      { length: 48 },
      (_, hour) => `${new Date(Date.UTC(2024, 5, 1, hour)).toISOString()},${hour % 24 === 11 ? 800 : 0},${hour}`,
    );
    const summary = { first: "2024-06-01T00:00:00Z", rows: 48, step_minutes: 60, poa: 1.6, ghi: null };
    writeFileSync(join(scratch, "plane.csv"), ["time,poa,temperature", ...rows].join("\n"));
    const preview: Preview = { kind: "weather", summary, columns: [], errors: [], warnings: [] };
    const text = changed(site, weatherUse(schema, treeOf(site), { name: "plane.csv", reading: {}, preview }).changes);
    expect(check(text)).toContain("48 steps of 1 h from 2024-06-01 02:00");
  });

  test("offers a price to the grid first", () => {
    expect(dotted(at(findTargets(schema, treeOf(site), "EUR/MWh"), 0).path)).toBe("assets.utility.import.price");
  });

  test("reads the clock in named and in fixed zones", () => {
    const clocks = ["Europe/Berlin", "UTC+1", "UTC-03:30", "UTC"].map((zone) =>
      wallClock(Date.UTC(2024, 6, 1, 12), zone),
    );
    expect(clocks.map((clock) => clock.slice(11))).toEqual(["14:00", "13:00", "08:30", "12:00"]);
  });
});
