/** Every section and command has a form, and what the forms write is what the engine then solves. */
import type { Locator } from "playwright-core";
import { expect, test } from "vitest";
import { assetTypes } from "../../src/app/scenario/asset-types";
import { readScenario } from "../../src/app/scenario/text";
import { schema } from "../schema";
import { twoHours } from "./scenarios";
import { add, button, createAccount, field, link, openTab, openTemplate, openText, optimise, page } from "./service";
import { scenarioText, shownSummary, tabTo } from "./service";

const input = (path: string) => field(path).locator("input").first();
const details = () => page.getByRole("complementary");

async function runAs(command: string, fields: Record<string, string> = {}): Promise<void> {
  await button("How to run").click();
  await page.getByLabel("Command", { exact: true }).selectOption({ label: command });
  for (const [label, text] of Object.entries(fields)) await page.getByLabel(label).fill(text);
  await button("Done").click();
  await button(command).click();
}

test("an asset of each type is wired by carrier in a scenario with several", async () => {
  await createAccount("first");
  await openTemplate("Coupled sectors");
  const text = await scenarioText();
  await page.getByLabel("Scenario as YAML").fill(text.replace("time: {", "time: {steps: 48, "));
  await openTab("Model");
  const wiring: Record<string, string> = {};
  for (const { name, label } of assetTypes(schema)) {
    await add("A new asset", name);
    await details()
      .getByText(new RegExp(`^${label}\\.`))
      .waitFor();
    const menus = await details()
      .locator("[data-field$='.bus'], [data-field$='.from'], [data-field$='.to']")
      .locator("select")
      .all();
    wiring[name] = (await Promise.all(menus.map((menu) => menu.inputValue()))).filter(Boolean).join(" to ");
  }
  expect(wiring).toMatchObject({
    heat_pump: "ac to heat",
    solar_collector: "heat",
    converter: "ac to heat",
    pv: "ac",
    line: "ac to supplier",
  });
  const { status, warnings } = await optimise();
  expect([status, warnings.filter((warning) => /carries|joins|any amount/.test(warning))]).toEqual(["optimal", []]);
});

test("switching a kind keeps the values, and every number shows its unit", async () => {
  await openTemplate("Site with PV and a battery");
  const before = readScenario(await scenarioText()).tree;
  await openTab("Model");
  await button(/^battery/).click();
  await page.getByLabel("Kind of Size").selectOption("Exists already");
  expect(await input("assets.battery.size").inputValue()).toBe("0");
  await page.getByLabel("Kind of Size").selectOption("To be sized");
  await button(/^utility/).click();
  const price = field("assets.utility.import.price");
  expect(await price.locator(".pattern .unit").allInnerTexts()).toEqual(["ct/kWh", "ct/kWh"]);
  await add("More settings", "add", price);
  expect(await field("assets.utility.import.price.add").locator(".unit").innerText()).toBe("EUR/kWh");
  await price.getByLabel("Kind of Price").selectOption("Constant or named");
  expect(await input("assets.utility.import.price").inputValue()).toBe("22.5 ct/kWh");
  await price.getByLabel("Kind of Price").selectOption("Daily pattern");
  expect(readScenario(await scenarioText()).tree).toEqual(before);
});

test("a member gets a tariff, and all members a shared plant, over an extended file and a table", async () => {
  const base = `time: {steps: 1}
community:
  grid: {import: {price: 0.3}}
  each: {load: {type: demand, power: 1}}
  members: {home: {}}
  table: more.csv
`;
  await openText("extend: base.yaml\n", { "base.yaml": base, "more.csv": "name,load.power\nfarm,200\n" });
  await button(/^farm/).click();
  await details().getByRole("cell", { name: "200" }).waitFor();
  await add("A shared asset", "source");
  await input("community.shared.source.cost").fill("0.1");
  await button(/^home/).click();
  const price = input("community.members.home.tariff.import.price");
  expect(await price.getAttribute("placeholder")).toBe("0.3");
  await price.fill("0.05");
  expect(await scenarioText()).not.toContain("steps");
  expect((await optimise()).objective).toBeCloseTo(0.05 + 100 * 0.1 + 100 * 0.3, 6);
});

test("a member of one of several communities can be like a template", async () => {
  const community = "{grid: {import: {price: 1}}, each: {load: {type: demand, power: 1}}, members: {home: {}}}";
  await openText(`time: {steps: 1}\ncommunities:\n  north: &same ${community}\n  south: *same\n`);
  await button("Bus north.pool").click();
  await page.getByLabel("Name of a new template").fill("large");
  await page.keyboard.press("Enter");
  await add("More settings", "power", field("communities.north.templates.large.load"));
  await input("communities.north.templates.large.load.power").fill("5");
  await openTab("Members");
  await link("Details").first().click();
  await page.getByLabel("Like").selectOption("large");
  expect((await optimise()).objective).toBeCloseTo(5 + 1, 9);
});

test("scenarios of the future and a pathway change a price and a demand", async () => {
  await openText(`${twoHours}economics: {project_years: 10}\n`);
  await button("Uncertainty").click();
  await button("Add the uncertainty").click();
  await add("What changes", { label: "utility · Import · Price" }, field("uncertainty.scenarios.other"));
  await page.getByRole("textbox", { name: "utility · Import · Price" }).fill("50 ct/kWh");
  expect((await optimise()).objective).toBeCloseTo(4 * 0.4, 9);
  await openTab("Model");
  await button("Pathway").click();
  await button("Add the pathway").click();
  await add("What changes", { label: "load · Power" }, page.locator("[data-field^='pathway.stages.']").last());
  await page.getByRole("textbox", { name: "load · Power" }).fill("4");
  expect((await optimise()).objective).toBeCloseTo(6 * 0.4, 9);
});

test("finance and the feeder have their forms", async () => {
  await openText(twoHours);
  await add("A new asset", "transformer");
  await button(/^load/).click();
  await field("assets.load.bus").locator("select").selectOption("low_voltage");
  await button("Feeder").click();
  expect(await page.getByRole("textbox", { name: "low_voltage · Voltage" }).inputValue()).toBe("400 V");
  await input("network.min_voltage").fill("95%");
  await button("Finance").click();
  await input("economics.project_years").fill("10");
  await input("economics.tax.rate").fill("25%");
  const summary = await optimise();
  expect(summary).toHaveProperty("network");
  expect(summary.objective).toBeCloseTo(0.75 * 1.2, 2);
});

test("a plan starts from the measured state, and foresight compares windows", async () => {
  await openText(
    `${twoHours.replace("steps: 2", "steps: 6")}  battery: {type: storage, bus: power, size: 10 kWh, initial: 0, final: free}\n`,
  );
  await runAs("Plan", { "Measured at": "2025-01-01T04:00", "State of charge of battery": "30%" });
  expect((await shownSummary()).objective).toBeCloseTo(0.3, 6);
  await link("Download Next state").waitFor();
  await runAs("Value of foresight", { "Windows to compare": "2 h, 4 h" });
  await page.locator(".answer", { hasText: "With full foresight" }).waitFor();
});

test("a two-way sweep is a heat map, and a random sweep draws its samples", async () => {
  await openText(twoHours);
  await openTab("Studies");
  await page.getByLabel("And also", { exact: true }).selectOption({ label: "load · Power" });
  await button("Run 25 points").click();
  const chart = page.locator("figure").first();
  await chart.scrollIntoViewIfNeeded();
  // The dearest corner is 3 kW at 45 ct/kWh for a year, in thousands.
  await chart.locator("svg").getByText("11.8", { exact: true }).waitFor();
  expect(await chart.locator("svg text").allTextContents()).toEqual(
    expect.arrayContaining(["utility · Import · Price", "load · Power"]),
  );
  await openTab("Studies");
  await page.getByLabel("Distribution").selectOption("uniform");
  await page.getByLabel("Draws").fill("7");
  await button("Run 7 draws").click();
  await page.getByText("Random draws of utility · Import · Price").waitFor();
  expect(await shownSummary()).toHaveProperty("points.length", 7);
});

test("an edit, a run, a slider and a comparison take no pointer", async () => {
  const press = async (control: Locator, key = "Enter") => {
    await tabTo(control);
    await page.keyboard.press(key);
  };
  await openText(twoHours);
  await page.keyboard.press("Control+Enter");
  await shownSummary();
  await press(link("Model"));
  await press(button(/^load/));
  await tabTo(input("assets.load.power"));
  await page.keyboard.type("4");
  await press(link("What if"));
  await press(page.getByRole("slider", { name: "utility · Import · Price" }), "End");
  await press(button("Keep these values in the scenario"));
  await press(button("Optimise"));
  expect((await shownSummary()).objective).toBeCloseTo(2 * 4 * 0.6, 9);
  await press(link("History"));
  await page.locator(".badge", { hasText: "Optimal" }).nth(1).waitFor();
  for (const box of await page.getByRole("checkbox").all()) await press(box, "Space");
  await press(button("Compare"));
  await page.locator(".answer", { hasText: "A is the cheapest" }).waitFor();
});

test("levelised costs need no scenario", async () => {
  await link("Scenarios").click();
  await link("levelised costs of technologies").click();
  await page.getByLabel("Discount rate").first().fill("0");
  await button("Compare costs").click();
  await page
    .locator(".answer", { hasText: `Wind is the cheapest, at ${((1400 / 25 + 45) / 3000).toFixed(5)}` })
    .waitFor();
});
