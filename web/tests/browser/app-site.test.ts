/** One user's way from the first sign-in to a design. Each test goes on where the one before ended. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { program } from "../command";
import { germanMeterExport, weatherFile } from "../data-files";
import { button, createAccount, download, drop, field, link, openTab, page, scenarioText, service } from "./service";
import { shownSummary, startFrom, type Summary, tabTo } from "./service";

const meter = germanMeterExport();
const tile = (name: string) =>
  page.locator(".facts > div", { has: page.getByText(name, { exact: true }) }).locator("dd");
let summary: Summary;

test("dropped files are shown as they were read", async () => {
  await createAccount("first");
  await drop({ "Zähler 2024.csv": meter.content, "site.epw": weatherFile() });
  await page.getByRole("group", { name: "Zähler 2024.csv" }).locator("figure svg").waitFor();
  expect(await Promise.all((await page.getByLabel("It holds").all()).map((menu) => menu.inputValue()))).toEqual([
    "demand",
    "weather",
  ]);
  await page.getByLabel("Column").selectOption({ index: 1 });
  await page.getByText("It looks like what a plant generates").waitFor();
  await page.getByLabel("Column").selectOption({ index: 0 });
  await tile("Peak").getByText(`${meter.peak} kW`).waitFor();
  expect(await tile("Rows").first().innerText()).toBe("35,136 of 15 min");
  expect(await tile("Energy").innerText()).toBe(`${Math.round(meter.energy).toLocaleString("en")} kWh`);
});

test("the questions are answered with the keyboard alone", async () => {
  await tabTo(page.getByLabel("Place", { exact: true }));
  await page.keyboard.type("Görl");
  await page.keyboard.press("Enter");
  await page.getByText("in the time zone Europe/Berlin").waitFor();
  const answers = {
    "Price of electricity": "26",
    "Paid for feed-in": "6",
    "Peak charge": "110",
    "Area for modules": "1800",
  };
  for (const [label, text] of Object.entries(answers)) {
    await tabTo(page.getByLabel(label));
    await page.keyboard.type(text);
  }
  await page.getByText("The scenario runs over the 366 days from 2024-01-01.").waitFor();
  await page.getByLabel("Model each 15 min").press("Space");
  await page.locator("button.primary:enabled").waitFor();
  await page.getByLabel("Area for modules").press("Enter");
});

test("the run sizes a battery, and its report downloads", async () => {
  await page.getByText("Proven optimal").waitFor();
  summary = JSON.parse(readFileSync(await download(link("Download Summary")), "utf8")) as Summary;
  expect(summary.sizes.battery).toBeGreaterThan(10);
  expect(summary.kpis.demand).toBeCloseTo(meter.energy, 3);
  expect(summary.time).toMatchObject({ start: "2024-01-01T00:00:00+01:00", steps: 8784 });
  expect(summary.synthetic).toEqual([]);
  const answer = await page.locator(".answer").innerText();
  expect(answer).toContain("battery");
  expect(readFileSync(await download(link("Download Report")), "utf8")).toContain(JSON.stringify(answer));
  await link("Energy flows").click();
  await page.locator("figure", { hasText: "Energy in a year" }).locator("svg").waitFor();
  expect(page.url()).toContain("/results/");
});

test("LibreOffice opens the workbook, and finds the cost in it", async () => {
  const workbook = await download(link("Download Workbook"));
  const profile = `-env:UserInstallation=${pathToFileURL(join(service.scratch, "office")).href}`;
  execFileSync("soffice", [profile, "--headless", "--convert-to", "fods", "--outdir", service.scratch, workbook], {
    stdio: "ignore",
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  });
  const sheets = readFileSync(workbook.replace(/xlsx$/, "fods"), "utf8");
  const numbers = [...sheets.matchAll(/office:value="([^"]+)"/g)].map(([, value]) => Number(value));
  expect(numbers.some((value) => Math.abs(value - summary.annual_cost) < 0.01)).toBe(true);
  expect(sheets).not.toMatch(/#(REF!|NAME\?|VALUE!)|Err:\d/);
});

test("the downloaded project gives the same answer on the command line, and in the page", async () => {
  const [archive, scenario] = [await download(button("Download the project, for the command line")), page.url()];
  const printed = execFileSync(program, ["optimize", archive, "--json"], { encoding: "utf8" });
  expect((JSON.parse(printed) as Summary).annual_cost).toBeCloseTo(summary.annual_cost, 1);
  await startFrom({ "project.zip": readFileSync(archive) });
  await page.getByRole("heading", { name: "My site (2)" }).waitFor();
  await button("Optimise").click();
  expect((await shownSummary()).annual_cost).toBeCloseTo(summary.annual_cost, 1);
  await page.goto(scenario);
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
  expect(await differences.allInnerTexts()).toEqual(["battery · Investment", "325 EUR/kWh", "100 EUR/kWh"]);
  await page.getByRole("row", { name: /^Autonomy [\d.]+% [\d.]+%$/ }).waitFor();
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
  await page
    .getByLabel("Scenario as YAML")
    .fill((await scenarioText()).replace("  step: 1 h", "  step: 1 h\n  steps: 48"));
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
  await link("power").click();
  await page
    .getByRole("complementary")
    .getByText(/Bus power is .* short/)
    .waitFor();
  expect(await button("Bus power").getAttribute("data-faulty")).toBe("true");
});
