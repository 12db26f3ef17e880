/** Two windows that share one browser's storage and cookie, and pages that outlive their runs. */
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { endless, twoHours } from "./scenarios";
import { add, button, callApi, createAccount, link, openTab, openText, page, password, saved } from "./service";
import { service, shownSummary, startServer, stopServer } from "./service";

let other: Page;
const yaml = (window: Page) => window.getByLabel("Scenario as YAML");
const edit = async (window: Page, from: string, to: string) =>
  yaml(window).fill((await yaml(window).inputValue()).replace(from, to));

async function unfinishedJobs(): Promise<number> {
  const metrics = await (await page.request.get(`${service.address}/metrics`)).text();
  return [...metrics.matchAll(/^gridwright_jobs\{state="(?:running|queued)"\} (\d+)/gm)].reduce(
    (sum, [, count]) => sum + Number(count),
    0,
  );
}

const expectUnfinished = (count: number) => expect.poll(unfinishedJobs, { timeout: 8000 }).toBe(count);

test("edits of different fields in two windows are all kept, also one that a reload interrupts", async () => {
  await createAccount("first");
  await openText(twoHours);
  await openTab("YAML");
  other = await page.context().newPage();
  await other.goto(page.url());
  await yaml(other).waitFor();
  await other.route(/scenarios\/\w+$/, (route) =>
    route.request().method() === "PUT" ? route.abort("connectionrefused") : route.continue(),
  );
  await edit(page, "steps: 2", "steps: 3");
  await saved();
  await edit(other, "2 kW", "4 kW");
  await edit(page, "30 ct", "35 ct");
  await saved();
  // This window's own reload must leave the other's edit to the other.
  await page.reload();
  expect(await yaml(page).inputValue()).toContain("power: 2 kW");
  await other.unrouteAll();
  await other.reload();
  await saved(other);
  expect(await yaml(other).inputValue()).toBe(
    twoHours.replace("steps: 2", "steps: 3").replace("2 kW", "4 kW").replace("30 ct", "35 ct"),
  );
});

test("undo takes back only this window's edit", async () => {
  await edit(page, "limit: 10", "limit: 20");
  await expect.poll(() => yaml(page).inputValue(), { timeout: 20_000 }).toContain("4 kW");
  await button("Undo").click();
  expect(await yaml(page).inputValue()).toMatch(/4 kW.*limit: 10/s);
  await saved();
});

test("a contested field is shown with both values, and the losing one stays in the history", async () => {
  await edit(page, "4 kW", "5 kW");
  await saved();
  await edit(other, "4 kW", "6 kW");
  await other.getByRole("row", { name: "load · Power 6 kW 5 kW" }).waitFor();
  await other.reload();
  await other.getByRole("button", { name: "Take the other" }).click();
  await saved(other);
  expect(await yaml(other).inputValue()).toContain("5 kW");
  await other.getByRole("link", { name: "History" }).click();
  await other.getByText("load · Power: 6 kW → 5 kW").waitFor();
  expect((await other.locator(".change").allInnerTexts()).slice(0, 3)).toEqual(
    ["6 kW → 5 kW", "5 kW → 6 kW", "4 kW → 5 kW"].map((change) => `load · Power: ${change}`),
  );
});

test("a slider's solve ends with its page, and can be stopped with its best answer", async () => {
  await openText(endless);
  await openTab("What if");
  for (let reloads = 0; reloads < 2; reloads++) {
    await page.getByText(/best cost/).waitFor();
    await page.reload();
  }
  await page.getByText(/best cost .* of the optimum/).waitFor();
  await expectUnfinished(1);
  await button("Stop").click();
  await page.getByText(/The best answer found in .*, not proven optimal, but within/).waitFor();
  await button("Solve again").click();
  await expectUnfinished(1);
  await openTab("Model");
  await expectUnfinished(0);
});

test("a run whose server is down is not called running, and cancelling it later keeps its best answer", async () => {
  await button("Optimise").click();
  await page.getByRole("heading", { name: "Running" }).waitFor();
  await stopServer("SIGKILL");
  await page.getByRole("heading", { name: "The state of this run is not known" }).waitFor();
  await startServer();
  await page.getByText(/best cost/).waitFor();
  await button("Cancel run").click();
  await page.getByText("This is what it had found by then.").waitFor();
  expect((await shownSummary()).status).toBe("feasible");
});

test("a run that is deleted elsewhere says so", async () => {
  await button("Optimise").click();
  await page.getByRole("heading", { name: "Running" }).waitFor();
  await callApi("DELETE", `jobs/${page.url().split("/").at(-1) ?? ""}`);
  await page.getByRole("heading", { name: "This run was deleted" }).waitFor();
});

test("a slider never shows an answer that is not its own", async () => {
  await openText(twoHours.replace("limit: 10 kW", "limit: 1.5 kW"));
  await openTab("What if");
  await page.getByText("No answer with these values.").waitFor();
  const slider = (name: string) => page.getByRole("slider", { name });
  await add("Another number", { label: "load · Power" });
  await slider("load · Power").fill("1");
  await page.getByText("there is nothing to compare with").waitFor();
  expect(await page.getByText("as in the scenario").count()).toBe(0);
  await page.route(/\/jobs$/, (route) => route.abort("connectionrefused"), { times: 1 });
  await slider("utility · Import · Price").fill("40");
  await page.getByText("Not solved").waitFor();
  expect(await page.getByText("Annual cost").count()).toBe(0);
});

test("a slider forgets its value when the unit changes", async () => {
  await openTab("YAML");
  await edit(page, "30 ct/kWh", "0.3 EUR/kWh");
  await openTab("What if");
  expect(await page.getByRole("slider", { name: "utility · Import · Price" }).getAttribute("aria-valuetext")).toBe(
    "0.3 EUR/kWh",
  );
  await saved();
});

test("when a visitor signs up in one window, the other does not show their work under the old name", async () => {
  await other.getByRole("link", { name: "Runs", exact: true }).click();
  await link("first").click();
  await button("Sign out").click();
  await other.getByRole("heading", { name: "Sign in again" }).waitFor();
  await link("Create an account").click();
  await page.getByText("An account can store 200 MB, and solve for 30 min a day.").waitFor();
  await page.getByLabel("Name").fill("visitor");
  await page.getByLabel("Password").fill(password);
  await button("Create account").click();
  await other.getByRole("link", { name: "visitor" }).waitFor();
  await link("visitor").click();
  await page.getByText("Today you have solved for 0 s of 30 min.").waitFor();
});

test("nor does it when the cookie changes without its knowledge", async () => {
  await page.request.post(`${service.address}/api/v1/session`, { data: { name: "first", password } });
  await other.getByRole("link", { name: "Runs", exact: true }).click();
  await other.getByRole("link", { name: "first", exact: true }).waitFor();
});
