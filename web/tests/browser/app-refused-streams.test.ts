/** A user who is at the limit of open requests still sees a run to its end. */
import { expect, test } from "vitest";
import { button, createAccount, openTab, openTemplate, page } from "./service";

let refusals = 0;

test("a run is followed without its stream", async () => {
  await page.route(/\/events$|\?wait=/, (route) => {
    refusals++;
    const json = { errors: [{ code: "past-limit", message: "Too many are open." }] };
    return route.fulfill({ status: 429, headers: { "Retry-After": "1" }, json });
  });
  // However quick the solve is, the run seems to go on until its stream has been refused.
  await page.route(/\/api\/v1\/jobs\/\w+$/, async (route) => {
    if (refusals > 0) return route.continue();
    const job = (await (await route.fetch()).json()) as object;
    return route.fulfill({ json: { ...job, state: "running" } });
  });
  await createAccount("first");
  await openTemplate("Site with PV and a battery");
  await button("Optimise").click();
  await page.getByText("Proven optimal").waitFor();
  expect(refusals).toBeGreaterThan(0);
});

test("a draft is solved without waiting requests", async () => {
  const [answer] = await Promise.all([
    page.waitForResponse(async (response) => {
      if (!/\/jobs\/\w+$/.test(response.url())) return false;
      return ((await response.json()) as { state: string }).state === "done";
    }),
    openTab("What if"),
  ]);
  expect(answer.ok()).toBe(true);
  expect(await page.getByText("Too many are open.").count()).toBe(0);
});
