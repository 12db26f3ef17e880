/** Starts the real service on a fresh directory, and holds the checks that every visit has to pass. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchChromium, program } from "../command";

export const password = "a long enough password";
/** Set before the first test. The page stays from test to test, as it does for a user. */
export const service = { scratch: "", address: "", link: "" };
export let page: Page;

let server: ChildProcess;
let browser: Browser;
let problems: string[] = [];

async function startServer(): Promise<void> {
  const words = ["serve", "--data", join(service.scratch, "data"), "--port", "0"];
  const started = spawn(program, words, { stdio: ["ignore", "pipe", "ignore"] });
  server = started;
  for await (const line of createInterface(started.stdout)) {
    service.address ||= /^Listening on (\S+)/.exec(line)?.[1] ?? "";
    service.link ||= /\/#\/welcome\/\S+/.exec(line)?.[0] ?? "";
    if (service.address && service.link) return;
  }
  throw new Error(`${program} serve ended without a sign-in link`);
}

function watch(watched: Page): void {
  watched.setDefaultTimeout(90_000);
  watched.on("console", (message) => {
    // The browser notes each refusal, such as the 401 that asks for a sign-in, and gives advice on forms.
    const isRoutine = /^Failed to load resource: .*(status of 4|ERR_INTERNET_DISCONNECTED)|^\[DOM\]/;
    if (!isRoutine.test(message.text())) problems.push(message.text());
  });
  watched.on("pageerror", (error) => problems.push(error.stack ?? error.message));
  watched.on("dialog", (dialog) => {
    problems.push(`Dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  watched.on("request", (request) => {
    const url = request.url();
    if (!url.startsWith(`${service.address}/`) && !url.startsWith("data:")) problems.push(`Request: ${url}`);
  });
}

beforeAll(async () => {
  service.scratch = mkdtempSync(join(tmpdir(), "gridwright-"));
  [browser] = await Promise.all([launchChromium(), startServer()]);
  const context = await browser.newContext({
    viewport: { width: 1366, height: 800 },
    timezoneId: "Pacific/Chatham",
    locale: "de-DE",
  });
  context.on("page", watch);
  page = await context.newPage();
});

afterEach(async () => {
  const found = problems;
  problems = [];
  expect(found, "errors, dialogs and foreign requests").toEqual([]);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);
  expect(overflow, "pixels beyond the window").toBeLessThanOrEqual(0);
});

afterAll(async () => {
  await browser.close();
  if (server.kill()) await once(server, "exit");
  rmSync(service.scratch, { recursive: true });
});

export const button = (name: string | RegExp) => page.getByRole("button", { name, exact: true });
export const link = (name: string | RegExp) => page.getByRole("link", { name, exact: true });
export const field = (path: string) => page.locator(`[data-field="${path}"]`);

export function openTab(name: string): Promise<void> {
  return page.getByRole("navigation", { name: "Scenario" }).getByRole("link", { name }).click();
}

export async function createAccount(name: string): Promise<void> {
  await page.goto(service.address + service.link);
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Password").fill(password);
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "What should you build?" }).waitFor();
}

export async function openTemplate(name: string): Promise<void> {
  await link("Scenarios").click();
  await page.locator(".templates button", { has: page.getByText(name, { exact: true }) }).click();
  await page.getByText("The scenario is valid").waitFor();
}

/** Drops a file on the window, as from a file manager. */
export async function drop(name: string, content: Buffer | string): Promise<void> {
  await page.evaluate(
    ([fileName, base64]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], fileName));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, Buffer.from(content).toString("base64")] as const,
  );
}

/** Gives the path of what a click downloads. */
export async function download(control: Locator): Promise<string> {
  const [started] = await Promise.all([page.waitForEvent("download"), control.click()]);
  const path = join(service.scratch, started.suggestedFilename());
  await started.saveAs(path);
  return path;
}

export async function scenarioText(): Promise<string> {
  await openTab("YAML");
  return page.getByLabel("Scenario as YAML").inputValue();
}
