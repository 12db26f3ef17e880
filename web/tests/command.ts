/** Runs the real program and finds the browser, for the tests and the benchmark. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import playwright, { type Browser, type BrowserType, chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** The acceptance cases are kept outside the repository. */
export const quarterHourCase = resolve(root, "../shared/cases/year/site-15min.yaml");

export const sharedFiles = resolve(root, "../shared/cases/files");

export const program = resolve(root, process.env.GRIDWRIGHT ?? "build/gridwright");

/** Runs in the repository's root, and gives the path of the report. */
export function writeReport(directory: string, ...words: string[]): string {
  const run = spawnSync(program, [...words, "--out", directory], { cwd: root, encoding: "utf8" });
  const path = join(directory, "report.html");
  if (!existsSync(path)) throw new Error(`${program} wrote no report: ${run.error?.message ?? run.stderr}`);
  return path;
}

/** The environment variable of the same name in capitals can name another program. */
function browserPath(name: "chromium" | "firefox"): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = folders.flatMap((folder) => [join(folder, name), join(folder, `${name}-esr`)]);
  const path = process.env[name.toUpperCase()] ?? onPath.find((each) => existsSync(each));
  if (!path) throw new Error(`There is no ${name} on PATH. Install it, or set ${name.toUpperCase()} to a browser.`);
  return path;
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: browserPath("chromium") });
}

/** Playwright's own `firefox` needs a patched build. This drives the usual one, through WebDriver BiDi. */
export function launchFirefox(): Promise<Browser> {
  const { _bidiFirefox: firefox } = playwright as unknown as { _bidiFirefox: BrowserType };
  return firefox.launch({ channel: "moz-firefox", executablePath: browserPath("firefox") });
}
