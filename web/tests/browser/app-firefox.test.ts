/** The way from dropped files to a design, an edit and a comparison, in a second browser. */
import { expect, test } from "vitest";
import { launchFirefox } from "../command";
import { germanMeterExport, weatherFile } from "../data-files";
import { button, createAccount, drop, link, openTab, optimise, page, saved, scenarioText, setup } from "./service";
import { shownSummary } from "./service";

setup.launch = launchFirefox;
const meter = germanMeterExport();

test("dropped files lead to a design on their data", async () => {
  await createAccount("first");
  await drop({ "Zähler 2024.csv": meter.content, "site.epw": weatherFile() });
  await page.getByRole("group", { name: "site.epw" }).locator("figure svg").waitFor();
  await page.getByLabel("Place", { exact: true }).fill("Görlitz");
  await page.keyboard.press("Enter");
  for (const [label, text] of Object.entries({
    "Price of electricity": "26",
    "Paid for feed-in": "6",
    "Area for modules": "900",
  }))
    await page.getByLabel(label).fill(text);
  await page.getByLabel("Model each 15 min").uncheck();
  await button("Optimise").click();
  await page.getByText("Proven optimal").waitFor();
  const { kpis, sizes, synthetic } = await shownSummary();
  expect(kpis.demand).toBeCloseTo(meter.energy, 3);
  // At the usual module efficiency of 20%, a square metre holds 0.2 kWp.
  expect([sizes.roof, synthetic]).toEqual([180, []]);
  await link("Energy flows").click();
  await page.locator("figure", { hasText: "Energy in a year" }).locator("svg").waitFor();
});

test("a slider's value is kept, outlasts a reload, and gives a run to compare", async () => {
  await openTab("What if");
  await page.getByRole("slider", { name: "battery · Investment" }).fill("100");
  await page.locator(".facts small", { hasText: /^−/ }).first().waitFor();
  await button("Keep these values in the scenario").click();
  await saved();
  await page.reload();
  expect(await scenarioText()).toContain("capex: 100 EUR/kWh");
  await optimise();
  await openTab("History");
  await page.locator(".badge", { hasText: "Optimal" }).nth(1).waitFor();
  for (const box of await page.getByRole("checkbox").all()) await box.check();
  await button("Compare").click();
  expect(await page.locator(".answer").innerText()).toMatch(/^B is the cheapest/);
});
