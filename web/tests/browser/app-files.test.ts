/** Files that are put to use, replaced and deleted, and the numbers that follow from them. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sharedFiles } from "../command";
import { germanMeterExport, hourlyPrices } from "../data-files";
import { twoHours } from "./scenarios";
import { button, callApi, createAccount, drop, link, openTab, openText, optimise, page } from "./service";
import { scenarioText, shownSummary, startFrom } from "./service";

const meter = germanMeterExport();
const prices = hourlyPrices(2024);
const shared = (name: string) => ({ [name]: readFileSync(join(sharedFiles, name)) });
const chosenIn = (label: string) => page.getByLabel(label).locator("option:checked").innerText();

/** Nothing is worth building, so the cost is the bill. */
async function answer(place: string, numbers: Record<string, string>): Promise<void> {
  await page.getByLabel("Place", { exact: true }).fill(place);
  await page.getByRole("listbox").getByRole("option").first().click();
  for (const [label, text] of Object.entries({
    "Paid for feed-in": "0",
    "Area for modules": "0",
    Battery: "9999",
    ...numbers,
  }))
    await page.getByLabel(label, { exact: true }).fill(text);
}

test("the bill is the sum over a load and the prices of its year", async () => {
  await createAccount("first");
  await drop({ "meter.csv": meter.content, "prices.csv": prices.content });
  await answer("München", { Surcharge: "10" });
  await button("Optimise").click();
  const { objective, kpis } = await shownSummary();
  expect(kpis.demand).toBeCloseTo(meter.energy, 3);
  expect(objective).toBeCloseTo(prices.billFor(meter.drawn) + 0.1 * meter.energy, 2);
});

test("a short price file is not used until the user agrees to a short scenario, and it keeps the surcharge", async () => {
  await drop({ "january.csv": hourlyPrices(2024, 31).content });
  await page.getByText("january.csv covers only 31 days").waitFor();
  expect(await button("Use as import price of utility").isDisabled()).toBe(true);
  await button("Optimise").click();
  await page.getByRole("dialog").getByRole("link", { name: "Put january.csv to use" }).click();
  await page.getByLabel("Shorten the scenario to 31 days").check();
  await button("Use as import price of utility").click();
  const january = germanMeterExport(31);
  expect((await optimise()).objective).toBeCloseTo(prices.billFor(january.drawn) + 0.1 * january.energy, 2);
});

test("a missing unit is asked for with its total, and a file in use reopens as it is used", async () => {
  await openText(twoHours.replace(", steps: 2", "").replace("2 kW", "[2, 2]"));
  await drop({ "two.csv": "time,weekday,north,south\n2024-05-01 00:00,3,1000,500\n2024-05-01 01:00,3,3000,1500\n" });
  expect(await chosenIn("Column")).toContain("north");
  expect(await button("Use as demand of load").isDisabled()).toBe(true);
  await page.getByLabel("Column").selectOption({ index: 2 });
  await page.getByLabel("Its numbers are in").selectOption({ label: "W, which makes 2 kWh in all" });
  await button("Use as demand of load").click();
  expect((await optimise()).objective).toBeCloseTo(0.6, 9);
  await openTab("Data");
  await link(/^two.csv/).click();
  await button("In use as demand of load").waitFor();
  expect([await chosenIn("Column"), await chosenIn("Its numbers are in")]).toEqual([
    expect.stringContaining("south"),
    "W, which makes 2 kWh in all",
  ]);
});

const onOwnData = (name: string) =>
  twoHours.replace("Two hours", name).replace("2 kW", "{file: data/load.csv, unit: kW}");

test("two scenarios that each bring a file of one name run on their own data", async () => {
  await openText(onOwnData("A"), { "load.csv": "1\n1\n" });
  await openText(onOwnData("B"), { "load.csv": "5\n5\n" });
  expect((await optimise()).objective).toBeCloseTo(3, 9);
  expect(await scenarioText()).toContain("file: load-2.csv");
});

test("results are marked once their file is replaced, and a comparison lists that file", async () => {
  await callApi("PUT", "uploads/load-2.csv", Buffer.from("4\n4\n"));
  await openTab("Results");
  await page.getByText("replaced or deleted since this run: load-2.csv").waitFor();
  await optimise();
  await openTab("History");
  await page.locator(".badge", { hasText: "Optimal" }).nth(1).waitFor();
  for (const box of await page.getByRole("checkbox").all()) await box.check();
  await button("Compare").click();
  await page.getByRole("row", { name: "Content of load-2.csv Version 1 Version 2" }).waitFor();
});

test("deleting a file says what uses it", async () => {
  await link("Files").click();
  await button("Delete load-2.csv").click();
  await page.getByText("These scenarios use it").waitFor();
  expect(await page.getByRole("dialog").getByRole("listitem").allInnerTexts()).toEqual(["B"]);
  await button("Keep it").click();
});

test.skipIf(!existsSync(sharedFiles))("a real meter export without a unit keeps its year and its sum", async () => {
  await startFrom(shared("site_commercial_lastgang_2012_15min.csv"));
  await answer("Berlin", { "Price of electricity": "20" });
  await page.getByLabel("Its numbers are in").selectOption({ label: "kW, which makes 1,398,844 kWh in all" });
  await button("Optimise").click();
  const { kpis, time, objective } = await shownSummary();
  expect([Math.round(kpis.demand), Math.round(objective / 0.2), time.start]).toEqual([
    1_398_844,
    1_398_844,
    "2012-01-01T00:00:00+01:00",
  ]);
});

test.skipIf(!existsSync(sharedFiles)).each([
  ["marginalpdbc_20240331.1", "Spain"],
  ["INT_PBC_EV_H_1_30_10_2022_30_10_2022.TXT", "Spain: Precio marginal"],
  ["bdew_slp_1999_demandlib_selp_series.csv", "h0"],
  ["energycharts_prices_DE_2022_hourly.csv", "Day Ahead Auction Price"],
  ["smard_prices_2024_hourly.csv", "Deutschland/Luxemburg"],
])("%s opens at the column %s", async (name, title) => {
  await openTab("Data");
  await button("Choose files").waitFor();
  await drop(shared(name));
  await page.getByRole("heading", { name }).waitFor();
  expect(await chosenIn("Column")).toContain(title);
});
