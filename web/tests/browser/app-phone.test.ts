/** On a phone, no page scrolls sideways, and what an action brings up is in view. */
import { test } from "vitest";
import { germanMeterExport } from "../data-files";
import { button, callApi, createAccount, drop, expectInView, expectNoOverflow, field, link, openTab } from "./service";
import { openTemplate, page, scenarioText } from "./service";

test("the pages outside a scenario fit", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  await createAccount("a rather long name for an account");
  await expectNoOverflow();
  await drop({ "an_export_with_a_long_name_that_has_no_space_in_it_2024.csv": germanMeterExport(3).content });
  await page.locator("figure svg").waitFor();
  await expectNoOverflow();
  await link("Scenarios").click();
  await link("levelised costs of technologies").click();
  await button("Compare costs").click();
  await page.locator(".answer").waitFor();
  await expectNoOverflow();
  await link("Runs").click();
  await button("Compare").waitFor();
  await expectNoOverflow();
  await link(/^a rather long/).click();
  await expectInView(button("Sign out"));
});

test("the tabs of a scenario fit", async () => {
  await openTemplate("Village");
  const landmarks = {
    Members: "19 members",
    Data: "See how a file is read",
    YAML: "Check",
    "What if": "What if…",
    Studies: "Sweep",
    History: "Revisions",
  };
  await expectNoOverflow();
  for (const [tab, name] of Object.entries(landmarks)) {
    await openTab(tab);
    await page.getByRole("heading", { name, exact: true }).waitFor();
    await expectNoOverflow();
  }
});

test("a link to an error scrolls to its field, and gives it the focus", async () => {
  await openTemplate("Site with PV and a battery");
  const text = await scenarioText();
  await page.getByLabel("Scenario as YAML").fill(text.replace("price: 6 ct/kWh", "price: 6 kW"));
  await link("1 error").click();
  await expectInView(field("assets.utility.export.price").locator(".messages"));
  await field("assets.utility.export.price").locator("input:focus").waitFor();
});

test.each([360, 1366])("the preview of a file at the end of a long list opens in view at %i pixels", async (width) => {
  await page.setViewportSize({ width, height: 700 });
  for (let number = 10; number < 40; number++)
    await callApi("PUT", `uploads/file-${number}.csv`, Buffer.from("1\n2\n"));
  await link("Scenarios").click();
  await link("Files").click();
  await link(/^file-39/).click();
  await expectInView(page.getByRole("heading", { name: "file-39.csv" }));
});
