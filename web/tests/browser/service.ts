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
/** A file of tests can choose another browser here, before its first test. */
export const setup = { launch: launchChromium };
export let page: Page;

let server: ChildProcess;
let browser: Browser;
let problems: string[] = [];

/** A restart keeps the port. */
export async function startServer(): Promise<void> {
  const port = service.address && new URL(service.address).port;
  const words = [
    "serve",
    "--data",
    join(service.scratch, "data"),
    "--port",
    port || "0",
    "--workers",
    "2",
    "--sign-up",
    "5",
  ];
  const started = spawn(program, words, { stdio: ["ignore", "pipe", "ignore"] });
  server = started;
  for await (const line of createInterface(started.stdout)) {
    const address = /^Listening on (\S+)/.exec(line)?.[1];
    service.address ||= address ?? "";
    service.link ||= /\/#\/welcome\/\S+/.exec(line)?.[0] ?? "";
    if (service.address && service.link && (address ?? !port)) return;
  }
  throw new Error(`${program} serve ended without a sign-in link`);
}

export async function stopServer(signal: NodeJS.Signals = "SIGTERM"): Promise<void> {
  if (server.kill(signal)) await once(server, "exit");
}

function watch(watched: Page): void {
  watched.setDefaultTimeout(90_000);
  watched.on("console", (message) => {
    // The browser notes each refusal, such as the 401 that asks for a sign-in, and gives advice on forms.
    const isRoutine =
      /^Failed to load resource: .*(status of 4|ERR_(INTERNET|CONNECTION|CONTENT_LENGTH|INCOMPLETE|EMPTY))|^\[DOM\]/;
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
  [browser] = await Promise.all([setup.launch(), startServer()]);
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
  await expectNoOverflow();
});

export async function expectNoOverflow(): Promise<void> {
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);
  expect(overflow, `pixels beyond the window at ${page.url()}`).toBeLessThanOrEqual(0);
}

export async function expectInView(part: Locator): Promise<void> {
  const isInView = (node: Element) =>
    node.getBoundingClientRect().top >= 0 && node.getBoundingClientRect().bottom <= window.innerHeight + 1;
  await expect.poll(() => part.evaluate(isInView), { timeout: 20_000 }).toBe(true);
}

afterAll(async () => {
  await browser.close();
  await stopServer();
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
  await link("Scenarios").first().click();
  await page.locator(".templates button", { has: page.getByText(name, { exact: true }) }).click();
  await page.getByText("The scenario is valid").waitFor();
}

/** Drops files on the window, as from a file manager. */
export async function drop(files: Record<string, Buffer | string>): Promise<void> {
  await page.evaluate(
    (list) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of list)
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")] as const),
  );
}

/** Drops files on the list of scenarios. */
export async function startFrom(files: Record<string, Buffer | string>): Promise<void> {
  await link("Scenarios").first().click();
  await page.getByText("Start from your files").waitFor();
  await drop(files);
}

export async function openText(text: string, data: Record<string, Buffer | string> = {}): Promise<void> {
  await startFrom({ "own.yaml": text, ...data });
  await page.getByText("The scenario is valid").waitFor();
}

/** Chooses from a menu that has an Add button. */
export async function add(
  menu: string,
  choice: string | { label: string },
  within: Page | Locator = page,
): Promise<void> {
  const select = within.getByLabel(menu, { exact: true });
  await select.selectOption(choice);
  await select.locator("+ button").click();
}

/** Fails unless the Tab key leads to the control. */
export async function tabTo(control: Locator): Promise<void> {
  const hasFocus = () => control.evaluate((node) => node === document.activeElement);
  for (let presses = 0; presses < 150 && !(await hasFocus()); presses++) await page.keyboard.press("Tab");
  expect(await hasFocus()).toBe(true);
}

export const saved = (window = page) => window.getByText("Saved", { exact: true }).waitFor();

export interface Summary {
  status: string;
  objective: number;
  annual_cost: number;
  time: { start: string; steps: number; zone: string };
  sizes: Record<string, number>;
  kpis: { demand: number };
  finance: { bill_before: number };
  synthetic: string[];
  warnings: string[];
}

/** That of the run which the page shows, or is about to show. */
export async function shownSummary(): Promise<Summary> {
  const address = await link("Download Summary").getAttribute("href");
  return (await (await page.request.get(`${service.address}/${address ?? ""}`)).json()) as Summary;
}

export async function optimise(): Promise<Summary> {
  await openTab("Model");
  await page.getByRole("group", { name: "Diagram" }).waitFor();
  await button("Optimise").click();
  return shownSummary();
}

/** Calls the API as the page's user. */
export async function callApi<Answer>(method: string, path: string, data?: Buffer | object): Promise<Answer> {
  const address = (end: string) => `${service.address}/api/v1/${end}`;
  const { csrf } = (await (await page.request.get(address("session"))).json()) as { csrf: string };
  const response = await page.request.fetch(address(path), { method, data, headers: { "X-CSRF-Token": csrf } });
  expect(response.ok(), await response.text()).toBe(true);
  return JSON.parse((await response.text()) || "null") as Answer;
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
