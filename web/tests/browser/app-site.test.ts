/** One user's way from the first sign-in to a design. Each test goes on where the one before ended. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatAmount } from "../../src/format";
import { program } from "../command";
import { germanMeterExport, weatherFile } from "../data-files";
import { button, createAccount, download, drop, field, link, openTab, page, scenarioText, service } from "./service";

interface Summary {
  annual_cost: number;
  sizes: { battery: number };
  kpis: { demand: number };
  synthetic: string[];
}

const meter = germanMeterExport();
const tile = (name: string) =>
  page.locator(".facts > div", { has: page.getByText(name, { exact: true }) }).locator("dd");
let summary: Summary;

test("a meter export is shown as it was read, and one click uses it", async () => {
  await createAccount("first");
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "Zähler 2024.csv", mimeType: "text/csv", buffer: meter.content });
  await page.locator("figure svg").waitFor();
  expect(await tile("Rows").innerText()).toBe("35,136 of 15 min");
  expect(await tile("Energy").innerText()).toBe(formatAmount({ value: meter.energy, unit: "kWh" }, ""));
  await page.getByLabel("Column").selectOption({ index: 1 });
  await tile("Peak").getByText("2 kW").waitFor();
  await page.getByLabel("Column").selectOption({ index: 0 });
  await tile("Peak").getByText(`${meter.peak} kW`).waitFor();
  await button("Use as demand of business").click();
  await button("In use as demand of business").waitFor();
});

test("a weather file can be dropped on any tab", async () => {
  await openTab("Model");
  await page.getByRole("group", { name: "Diagram" }).waitFor();
  await drop("site.epw", weatherFile());
  await button("Use as the weather").click();
  const text = await scenarioText();
  expect(text).toMatch(/power: {file: Zähler 2024.csv, column: .*, calendar: weekdays}/);
  expect(text).toContain("weather: site.epw");
  expect(text).toContain("# A size written as a map");
});

test("the run sizes a battery, and its report downloads", async () => {
  await button("Optimise").click();
  await page.getByText("Proven optimal").waitFor();
  summary = JSON.parse(readFileSync(await download(link("Download Summary")), "utf8")) as Summary;
  expect(summary.sizes.battery).toBeGreaterThan(10);
  expect(summary.kpis.demand / meter.energy).toBeCloseTo(1, 1);
  expect(summary.synthetic).toEqual([]);
  const answer = await page.locator(".answer").innerText();
  expect(answer).toContain("battery");
  expect(readFileSync(await download(link("Download Report")), "utf8")).toContain(JSON.stringify(answer));
  await link("Energy flows").click();
  await page.locator("figure", { hasText: "Energy in a year" }).locator("svg").waitFor();
  expect(page.url()).toContain("/results/");
});

test("the command line gets the same answer from the downloaded project", async () => {
  const archive = await download(button("Download the project, for the command line"));
  execFileSync("cmake", ["-E", "tar", "xf", archive], {
    cwd: service.scratch,
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  });
  const printed = execFileSync(program, ["optimize", "scenario.yaml", "--json"], {
    cwd: service.scratch,
    encoding: "utf8",
  });
  expect((JSON.parse(printed) as Summary).annual_cost).toBeCloseTo(summary.annual_cost, 1);
});

test("a slider solves the year again, and its value can be kept", async () => {
  await openTab("What if");
  await tile("battery").getByText("as in the scenario").waitFor();
  await page.getByRole("slider", { name: "battery · Investment" }).fill("100");
  await tile("battery").getByText(/^\+/).waitFor();
  expect(await tile("Annual cost").locator("small").innerText()).toMatch(/^−/);
  await button("Keep these values in the scenario").click();
  expect(await scenarioText()).toContain("capex: 100 EUR/kWh");
});

test("two runs stand side by side, with what differs", async () => {
  await page.keyboard.press("Control+Enter");
  await page.getByText("Proven optimal").waitFor();
  await openTab("History");
  await page.locator(".badge", { hasText: "Optimal" }).nth(1).waitFor();
  expect(await page.getByRole("checkbox").count()).toBe(2);
  for (const box of await page.getByRole("checkbox").all()) await box.check();
  await button("Compare").click();
  expect(await page.locator(".answer").innerText()).toMatch(/^B is the cheapest/);
  const differences = page.locator("section", { hasText: "What differs" }).locator("tbody td");
  expect(await differences.allInnerTexts()).toEqual(["assets.battery.size.capex", "250 EUR/kWh", "100 EUR/kWh"]);
  await page.goBack();
});

test("an error stands at its field and its line, and can be undone", async () => {
  await openTab("Model");
  await button(/^battery/).click();
  await page.getByRole("textbox", { name: "Round-trip efficiency" }).fill("90");
  await field("assets.battery.round_trip").getByText("Did you mean 90%?").waitFor();
  const lines = (await scenarioText()).split("\n");
  await button(`Line ${lines.indexOf("    round_trip: 90") + 1}`).waitFor();
  await button("Undo").click();
  expect(await scenarioText()).toContain("round_trip: 90%");
});

test("a sweep gives a row for each point", async () => {
  await page.getByLabel("Scenario as YAML").fill((await scenarioText()).replace("step: 1 h", "step: 1 h, steps: 48"));
  await openTab("Studies");
  await page.getByLabel("Points").fill("3");
  await button("Run 3 points").click();
  await page.locator(".answer", { hasText: "The cheapest is 50 EUR/kWh" }).waitFor();
  const table = readFileSync(await download(link("Download Table")), "utf8");
  expect(table.match(/optimal/g)).toHaveLength(3);
});

test("an infeasible run is explained at the part concerned", async () => {
  await openTab("Model");
  await button(/^utility/).click();
  await field("assets.utility.import.limit").getByRole("textbox").fill("1 kW");
  await button(/^roof/).click();
  await button("Remove roof").click();
  await button("Optimise").click();
  await link("buses.power").click();
  await page
    .getByRole("complementary")
    .getByText(/Bus power is .* short/)
    .waitFor();
  expect(await button("Bus power").getAttribute("data-faulty")).toBe("true");
});
