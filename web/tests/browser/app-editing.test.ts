/** The larger templates at a tablet's width, and what may go wrong while editing. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { program } from "../command";
import {
  add,
  button,
  createAccount,
  drop,
  link,
  openTab,
  openTemplate,
  page,
  password,
  saved,
  scenarioText,
  service,
} from "./service";

const markup = `<img src=x onerror=alert(1)>"'&amp;`;

test("the village's members are edited in a table", async () => {
  await page.setViewportSize({ width: 820, height: 1100 });
  await createAccount("first");
  await openTemplate("Village");
  await openTab("Members");
  await page.getByRole("heading", { name: "19 members" }).waitFor();
  const energy = page.getByLabel("load.power.annual_energy of flats");
  await energy.fill("16 MW");
  await page.locator("[aria-invalid=true]").and(energy).waitFor();
  await energy.fill("20 MWh");
  for (const key of ["share", "price"]) await page.getByLabel(`load.curtail.${key} of flats`).clear();
  expect(await scenarioText()).toContain("noise: 39%, annual_energy: 20 MWh}}\n");
});

test("a double click on a member's bin removes one member", async () => {
  await openTab("Members");
  await button("Remove home").dblclick();
  await page.getByRole("heading", { name: "5 members" }).waitFor();
  await button("Undo").click();
});

test("a name that is typed but not entered is not called saved, and Ctrl+S takes it in for all members", async () => {
  await openTab("Model");
  await saved();
  await button(/^load/).click();
  await page.getByLabel("Name of the asset").fill("use");
  await page.getByText("Not saved").waitFor();
  await page.keyboard.press("Control+s");
  await saved();
  await page.reload();
  await page.getByText("The scenario is valid").waitFor();
  expect((await scenarioText()).match(/\buse:/g)).toHaveLength(4);
});

test("the village runs, with a bill for each member", async () => {
  await button("Optimise").click();
  await page.locator(".answer").waitFor();
  expect(await page.getByRole("cell", { name: "home_14", exact: true }).count()).toBeGreaterThan(0);
});

test("the power plant trades", async () => {
  await openTemplate("Virtual power plant");
  expect(await button(/^Bus b\d+$/).count()).toBe(12);
  await button("Trade").click();
  await page.locator(".answer").waitFor();
  expect(await page.getByRole("cell", { name: "intraday-7" }).count()).toBeGreaterThan(0);
});

test("markup in names stays text", async () => {
  const expectText = async () => {
    await page.getByText(markup).first().waitFor();
    expect(await page.locator("img").count()).toBe(0);
  };
  await link("Scenarios").click();
  await button("Choose files").waitFor();
  const assets = {
    [markup]: { type: "demand", bus: "power", power: [1, 2] },
    grid: { type: "grid", bus: "power", import: { price: 0.3 } },
  };
  await drop({ "own.yaml": JSON.stringify({ name: markup, buses: { power: {} }, assets }) });
  await page.locator(".card", { hasText: markup }).click();
  await expectText();
  await drop({ "a<b>.csv": `time;${markup.replace(/[";]/g, "")};other\n2024-01-01 00:00;1;2\n2024-01-01 01:00;3;4\n` });
  await page.getByRole("heading", { name: "a<b>.csv" }).waitFor();
  await page.locator("figure svg").hover();
  await expectText();
  await button("Optimise").click();
  await button("Run without it").click();
  await page.getByRole("cell", { name: markup }).first().waitFor();
  await expectText();
  for (const place of ["Runs", "Scenarios"]) {
    await link(place).click();
    await page.getByRole("heading", { name: place }).waitFor();
    await expectText();
  }
});

test("the diagram, the forms and the text stay in step", async () => {
  await openTemplate("Site with PV and a battery");
  await add("A new asset", "heat_pump");
  await button("Bus heat").click();
  await page.getByLabel("Name of the bus").fill("warmth");
  await page.keyboard.press("Enter");
  const text = await scenarioText();
  expect(text).toContain("to: warmth");
  await page.getByLabel("Scenario as YAML").fill(text.replace("tilt: 25", "tilt: 40"));
  await openTab("Model");
  await button(/^roof/).click();
  const tilt = page.getByRole("textbox", { name: "Tilt" });
  expect(await tilt.inputValue()).toBe("40");
  await tilt.clear();
  await tilt.pressSequentially("12.50");
  expect(await tilt.inputValue()).toBe("12.50");
  await button(/^utility/).click();
  await page.getByLabel("From, row 1").fill("07:30");
  await page.keyboard.press("Tab");
  await page.keyboard.type("31");
  const edited = await scenarioText();
  expect(edited).toContain("tilt: 12.5\n");
  expect(edited).toContain('daily: {"07:30": 31, "22:00": 19}');
});

test("what is typed while the server is away outlasts the page", async () => {
  await saved();
  const text = `${await scenarioText()}unfinished: [`;
  await page.context().setOffline(true);
  await page.getByLabel("Scenario as YAML").fill(text);
  await page.keyboard.press("Control+s");
  await page.getByText("Your edits are kept in this browser").waitFor();
  const address = page.url();
  await page.goto("about:blank");
  await page.context().setOffline(false);
  await page.goto(address);
  expect(await scenarioText()).toBe(text);
  await saved();
});

test("a token works until it is revoked", async () => {
  await link("first").click();
  await page.getByLabel("What it is for").fill(markup);
  await button("Create token").click();
  const headers = { Authorization: `Bearer ${await page.getByLabel("Your new token").inputValue()}` };
  const status = async () => (await fetch(`${service.address}/api/v1/scenarios`, { headers })).status;
  expect(await status()).toBe(200);
  await button(`Revoke ${markup}`).click();
  await button("Revoke").click();
  await page.getByText("You have no tokens.").waitFor();
  expect(await status()).toBe(401);
});

test("a changed password replaces the old one", async () => {
  await page.getByLabel("Current password").fill(password);
  await page.getByLabel("New password").fill(`${password}!`);
  await button("Change password").click();
  await page.getByText("The password is changed").waitFor();
  await button("Sign out").click();
  await page.getByLabel("Name").fill("first");
  await page.getByLabel("Password").fill(password);
  await button("Sign in").click();
  await page.getByRole("alert").waitFor();
  await page.getByLabel("Password").fill(`${password}!`);
  await button("Sign in").click();
  await link(/^A village/).waitFor();
  expect(await page.getByRole("listitem").count()).toBe(4);
});

test("a further user's link sets a password, and shows none of the first one's work", async () => {
  const printed = execFileSync(program, ["user", "add", "second", "--data", join(service.scratch, "data")], {
    encoding: "utf8",
  });
  await page.goto(service.address + (/\/#\/password\/\S+/.exec(printed)?.[0] ?? ""));
  await page.getByLabel("Password").fill(password);
  await button("Set password").click();
  await link("second").waitFor();
  await page.getByRole("heading", { name: "What should you build?" }).waitFor();
  expect(page.url()).toBe(`${service.address}/#/`);
});
