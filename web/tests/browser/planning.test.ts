import type { Page } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import {
  chartTitled,
  expectAmount,
  expectFiguresOfSummary,
  expectSoundCharts,
  run,
  scenarioFile,
  visit,
} from "./visit";

const crisis = "</script><b>crisis";
const scenario = {
  time: { steps: 48 },
  buses: { power: { carrier: "electricity" } },
  assets: {
    load: { type: "demand", bus: "power", power: { daily: [5, 5, 12, 18] } },
    sun: { type: "source", bus: "power", availability: { daily: [0, 1, 0.5, 0] }, size: { capex: 4000, life: 20 } },
    battery: { type: "storage", bus: "power", size: { capex: 600, life: 10, degradation: 0.02 } },
    utility: { type: "grid", bus: "power", import: { price: 0.2, emissions: 0.4 } },
  },
  pathway: { end: 2045, stages: { 2025: {}, 2035: { "assets.load.power*": 2, "limits.max_emissions": 9000 } } },
  uncertainty: {
    scenarios: { usual: { probability: 0.8 }, [crisis]: { probability: 0.2, updates: { "assets.load.power*": 1.5 } } },
  },
};
let report: string;

beforeAll(() => {
  report = run("alternatives", scenarioFile(scenario));
});

test.each([1100, 360])("stages, scenarios and alternatives have sound charts at a width of %d", async (width) => {
  const page = await visit(report, width);
  expect(await page.locator("h2").allTextContents()).toEqual(
    expect.arrayContaining(["Pathway", "Scenarios", "Alternatives", "Operation"]),
  );
  await expectFiguresOfSummary(page, report);
  await expectSoundCharts(page);
});

async function expectMeanLoad(page: Page, kilowatts: number): Promise<void> {
  const labels = await (await chartTitled(page, "Energy in a year")).locator("text").allTextContents();
  expectAmount(labels[labels.indexOf("load") + 1] ?? "", 8760 * kilowatts);
}

test("the charts of the operation follow the chosen stage and scenario", async () => {
  const page = await visit(report);
  const headings = await page.locator("h2").allTextContents();
  await expectMeanLoad(page, 20);
  await page.getByRole("combobox", { name: "Scenario" }).selectOption({ label: crisis });
  await expectMeanLoad(page, 30);
  await page.getByRole("combobox", { name: "Stage" }).selectOption("2025");
  await expectMeanLoad(page, 15);
  expect(await page.locator("h2").allTextContents()).toEqual(headings);
});
