/** Using data files: their columns, their units, and the horizon that follows from them. */
import { zipSync, strToU8 } from "fflate";
import { describe, expect, test } from "vitest";
import { gathered, importProject } from "../../src/app/files/project";
import { instantOf, wallClock } from "../../src/app/scenario/clock";
import { type Content, contentOf, type DataFile, likelyColumn } from "../../src/app/scenario/data-file";
import { fileUse, unitChoices, weatherTarget } from "../../src/app/scenario/file-use";
import type { HorizonChoices, PlacedFile } from "../../src/app/scenario/horizon";
import { siteScenario, usualAnswers } from "../../src/app/scenario/site";
import { siteTemplate, templates } from "../../src/app/scenario/templates";
import { changed } from "../../src/app/scenario/text";
import { treeAt } from "../../src/app/scenario/tree";
import { findPlaces, readTowns } from "../../src/app/service/places";
import type { FileSummary, Preview, Reading } from "../../src/app/service/types";
import { at } from "../../src/numbers";
import { germanMeterExport, hourlyPrices, weatherFile } from "../data-files";
import { check, run, save, solve, treeOf } from "../program";
import { schema } from "../schema";

const site = siteTemplate.text();
const demand = { label: "", path: ["assets", "business", "power"], content: "load" as const };
const price = { label: "", path: ["assets", "utility", "import", "price"], content: "price" as const };
const meter = germanMeterExport();

function fileOf(name: string, content: string | Buffer, reading: Reading = {}): DataFile {
  const kind = name.endsWith(".epw") ? "weather" : "series";
  const words =
    kind === "series" ? ["--zone", "Europe/Berlin", ...(reading.column ? ["--column", reading.column] : [])] : [];
  const summary = JSON.parse(run(kind, name, content, "--json", ...words)) as FileSummary;
  return { name, reading, preview: { kind, summary, columns: [], errors: [], warnings: [] } };
}

const meterOf = (content: string | Buffer = meter.content, name = "meter.csv") =>
  fileOf(name, content, { column: "Bezug" });

/** Uses the files one after another, as in the Data tab. */
function using(uses: [typeof weatherTarget, DataFile][], text = site, choices: HorizonChoices = {}) {
  const placed: PlacedFile[] = [];
  const plans = uses.map(([target, file]) => {
    const plan = fileUse(schema, treeOf(text), file, target, placed, choices);
    placed.push({ ...target, name: file.name, summary: file.preview.summary ?? {} });
    text = changed(text, plan.changes);
    return plan;
  });
  return { text, plan: at(plans, plans.length - 1) };
}

const onlyTheBill = ["assets.roof", "assets.battery", "assets.utility.import.peak_charge"].flatMap((path) => [
  "--set",
  `${path}=null`,
]);

describe("the horizon", () => {
  test.each(["load first", "prices first"])(
    "is the meter's year, and the bill the files' sum, with the %s",
    (order) => {
      const prices = hourlyPrices(2024);
      const uses: Parameters<typeof using>[0] = [
        [demand, meterOf()],
        [price, fileOf("prices.csv", prices.content)],
      ];
      const { kpis, objective } = solve(using(order === "load first" ? uses : uses.reverse()).text, ...onlyTheBill);
      expect(kpis.demand).toBeCloseTo(meter.energy, 3);
      expect(objective).toBeCloseTo(prices.billFor(meter.drawn), 3);
    },
  );

  test("takes in the prices of another year, weekday on weekday", () => {
    const { text, plan } = using([
      [price, fileOf("prices.csv", hourlyPrices(2022).content)],
      [demand, meterOf()],
    ]);
    expect(plan.remarks.join(" ")).toContain("prices.csv is from other dates");
    expect(check(text)).toContain("8,784 steps of 1 h from 2024-01-01");
  });

  test.each([2024, 2025])("is not cut to a month of prices from %i unasked", (year) => {
    const { text, plan } = using([
      [demand, meterOf()],
      [price, fileOf("prices.csv", hourlyPrices(year, 31).content)],
    ]);
    expect(plan.cut).toEqual({ file: "prices.csv", days: 31 });
    expect(check(text)).toContain(`744 steps of 1 h from ${year}-01-01`);
  });

  test("cannot join two short files of other dates", () => {
    const { plan } = using([
      [demand, meterOf(germanMeterExport(20).content)],
      [price, fileOf("prices.csv", hourlyPrices(2025, 31).content)],
    ]);
    expect(plan.obstacle).toBe("meter.csv and prices.csv have no dates in common.");
  });

  test("is a short meter export, at its own step if that is wanted", () => {
    const { text, plan } = using([[demand, meterOf(germanMeterExport(20).content)]], site, { fine: true });
    expect(plan.cut).toBeUndefined();
    expect(check(text)).toContain("1,920 steps of 15 min from 2024-01-01 00:00");
  });

  test("is the last whole year of several", () => {
    expect(check(using([[price, fileOf("prices.csv", hourlyPrices(2021, 800).content)]]).text)).toContain(
      "8,760 steps of 1 h from 2022-01-01",
    );
  });

  test("stays if the scenario has periods", () => {
    const target = { ...demand, path: ["community", "members", "shop", "load", "power"] };
    expect(
      check(
        using(
          [[target, { ...meterOf(), reading: { column: "Bezug", zone: "Europe/Berlin" } }]],
          at(templates, 1).text(),
        ).text,
      ),
    ).toContain("504 steps");
  });

  test("has the step of a year without times", () => {
    const { text } = using([[demand, fileOf("meter.csv", "1.5\n2.5\n".repeat(17520), { unit: "kW" })]]);
    expect(check(text)).toContain("35,040 steps of 15 min");
  });
});

describe("using a file", () => {
  test.each([
    [5000, 3, "linear"],
    [5000, 400, "week"],
    [10, 400, "week"],
  ])("fills a gap at row %i of %i rows by %s", (from, length, fill) => {
    const lines = meter.content.toString("latin1").split("\r\n").slice(1);
    lines.splice(from, length);
    const { text } = using([[demand, meterOf(lines.join("\n"))]]);
    expect(treeAt(treeOf(text), ...demand.path).fill).toBe(fill);
    expect(check(text)).toContain("is valid");
  });

  test("keeps a surcharge", () => {
    const text = changed(site, [[[...price.path, "add"], "12 ct/kWh"]]);
    const used = using([[price, fileOf("prices.csv", hourlyPrices(2024).content)]], text).text;
    expect(treeAt(treeOf(used), ...price.path)).toEqual({ file: "prices.csv", add: "12 ct/kWh" });
  });

  test("takes a typical year of weather by its name alone", () => {
    const { text } = using([[weatherTarget, fileOf("site.epw", weatherFile())]]);
    expect(treeOf(text).weather).toBe("site.epw");
    expect(check(text)).toContain("8,760 steps");
  });

  test("leaves the orientation to weather that is on the modules' plane", () => {
    const rows = Array.from(
      { length: 48 },
      (_, hour) => `${new Date(Date.UTC(2024, 5, 1, hour)).toISOString()},${hour % 24 === 11 ? 800 : 0},${hour}`,
    );
    const summary = { first: "2024-06-01T00:00:00Z", rows: 48, step_minutes: 60, poa: 1.6, ghi: null };
    save("plane.csv", ["time,poa,temperature", ...rows].join("\n"));
    const preview: Preview = { kind: "weather", summary, columns: [], errors: [], warnings: [] };
    expect(check(using([[weatherTarget, { name: "plane.csv", reading: {}, preview }]]).text)).toContain(
      "48 steps of 1 h from 2024-06-01 02:00",
    );
  });

  test("shows the total that each unit gives", () => {
    const file = fileOf("bare.csv", "time,value\n2024-01-01 00:00,1000\n2024-01-01 00:15,3000\n");
    expect(unitChoices(file, "load", "EUR", 60).slice(0, 2)).toEqual([
      ["kW", "kW, which makes 1,000 kWh in all"],
      ["kWh", "kWh in each row, which makes 4,000 kWh in all"],
    ]);
  });
});

describe("a first start", () => {
  const answers = { ...usualAnswers, price: "30", feedIn: "0", area: "0", batteryCapex: "9999" };
  const location = { latitude: 50, longitude: 8, zone: "Europe/Berlin" };
  const start = (...files: DataFile[]) =>
    siteScenario(
      schema,
      answers,
      location,
      files.map((file) => ({ ...file, role: "demand" })),
      {},
    ).text;

  test("joins exports that follow each other, and adds up those of the same dates", () => {
    const [title = "", header = "", ...rows] = germanMeterExport(40).content.toString("latin1").split("\r\n");
    const part = (name: string, from: number, to: number) =>
      meterOf([title, header, ...rows.slice(96 * from, 96 * to)].join("\n"), name);
    expect(solve(start(part("b.csv", 20, 40), part("a.csv", 0, 20))).objective).toBeCloseTo(
      0.3 * germanMeterExport(40).energy,
      3,
    );
    expect(solve(start(part("a.csv", 0, 20), part("b.csv", 0, 20))).objective).toBeCloseTo(
      0.6 * germanMeterExport(20).energy,
      3,
    );
  });
});

describe("columns", () => {
  test.each<[string, Content | undefined, string, string]>([
    ["weekday|h0|g0", undefined, "", "h0"],
    [
      "Nuclear Power (MW)|Renewable Power (MW)|Day Ahead Auction Price (EUR/MWh)",
      undefined,
      "",
      "Day Ahead Auction Price (EUR/MWh)",
    ],
    ["Active Export Interval (kWh)|Active Import Interval (kWh)", "load", "", "Active Import Interval (kWh)"],
    ["Residuallast [MWh]|Gesamt (Netzlast) [MWh]", undefined, "", "Gesamt (Netzlast) [MWh]"],
    ["PV generation|Temperature|meter 1", "load", "", "meter 1"],
    ["Portugal [EUR/MWh]|*Spain [EUR/MWh]", undefined, "DE", "Spain [EUR/MWh]"],
    ["Portugal [EUR/MWh]|*Spain [EUR/MWh]", undefined, "PT", "Portugal [EUR/MWh]"],
    ["Deutschland/Luxemburg [€/MWh]|Österreich [€/MWh]", "price", "AT", "Österreich [€/MWh]"],
    ["SYS|SE1|FI", "price", "FI", "FI"],
  ])("of %s, wanted as %s in %j, start at %s", (titles, content, country, expected) => {
    // A star marks the reader's own choice.
    const columns = titles
      .replace("*", "")
      .split("|")
      .map((title) => ({ key: title, title }));
    expect(likelyColumn(columns, content, country, /\*([^|]+)/.exec(titles)?.[1])?.title).toBe(expected);
  });

  test.each([
    ["roof.csv", "PV generation", "kW", "availability"],
    ["ninja_pv.csv", "electricity", "kW", "availability"],
    ["with_pv.csv", "Verbrauch", "kWh", "load"],
    ["profile.csv", "weekday", null, undefined],
    ["spot_prices.csv", "value", null, "price"],
    ["export.csv", "field 3", null, "load"],
  ])("%s with the column %s in %s holds %s", (name, title, unit, expected) => {
    const chart = { times: [], stamped: true, lines: [{ name: title, unit: "", mean: [], min: [], max: [] }] };
    const summary = { unit, energy: unit ? 1 : null };
    expect(
      contentOf({
        name,
        reading: {},
        preview: { kind: "series", columns: [], errors: [], warnings: [], chart, summary },
      }),
    ).toBe(expected);
  });
});

test("clocks are read in named and in fixed zones", () => {
  const zones = ["Europe/Berlin", "UTC+1", "UTC-03:30", "UTC"];
  const clocks = zones.map((zone) => wallClock(Date.UTC(2024, 6, 1, 12), zone));
  expect(clocks.map((clock) => clock.slice(11))).toEqual(["14:00", "13:00", "08:30", "12:00"]);
  expect(zones.map((zone, index) => instantOf(at(clocks, index), zone))).toEqual(
    zones.map(() => Date.UTC(2024, 6, 1, 12)),
  );
});

test("places are found by any of their names, by a country, and by coordinates", () => {
  const towns = readTowns(
    [
      "Paris\tFR\t\t48.85\t2.35\tEurope/Paris",
      "Munich\tDE\t\t48.14\t11.58\tEurope/Berlin\tmunchen",
      "Gießen\tDE\t\t50.59\t8.67\tEurope/Berlin",
      "Paris\tUS\tTX\t33.66\t-95.56\tAmerica/Chicago",
    ].join("\n"),
  );
  const found = (query: string) => findPlaces(towns, query).map(({ latitude, zone }) => `${latitude} ${zone}`);
  expect(["Münch", "giessen", "paris, united", "33, -96", "95, 0"].map(found)).toEqual([
    ["48.14 Europe/Berlin"],
    ["50.59 Europe/Berlin"],
    ["33.66 America/Chicago"],
    ["33 America/Chicago"],
    [],
  ]);
});

test("a project's scenarios follow its files to the names that these are stored under", async () => {
  const files = {
    "plans/site.yaml": "extend: ../base.yaml\nname: meter.csv\nseries: {spot: {file: ../data/spot-*.csv}} # Kept\n",
    "base.yaml": "community: {table: homes.csv}\n",
    "homes.csv": "name,load.power.file\na,data/meter.csv\n",
    ...Object.fromEntries(["meter", "spot-1", "spot-2", "spare"].map((name) => [`data/${name}.csv`, name])),
  };
  const archive = zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
  const stored = new Map<string, string>();
  const imported = await importProject(
    await gathered([new File([new Uint8Array(archive)], "project.zip")]),
    async (name, content) => {
      stored.set(`2-${name}`, await content.text());
      return `2-${name}`;
    },
  );
  expect(imported).toEqual({
    scenarios: [
      {
        name: "site.yaml",
        text: "extend: 2-base.yaml\nname: meter.csv\nseries: {spot: {file: [2-spot-1.csv, 2-spot-2.csv]}} # Kept\n",
      },
    ],
    unused: ["2-spare.csv"],
  });
  expect([stored.get("2-base.yaml"), stored.get("2-homes.csv")]).toEqual([
    "community: {table: 2-homes.csv}\n",
    "name,load.power.file\na,2-meter.csv\n",
  ]);
});
