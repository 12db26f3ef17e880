/** Runs the real program and finds the browser, for the tests and the benchmark. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Browser, chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** The acceptance cases are kept outside the repository. */
export const quarterHourCase = resolve(root, "../shared/cases/year/site-15min.yaml");

export const program = resolve(root, process.env.GRIDWRIGHT ?? "build/gridwright");

/** Runs in the repository's root, and gives the path of the report. */
export function writeReport(directory: string, ...words: string[]): string {
  const run = spawnSync(program, [...words, "--out", directory], { cwd: root, encoding: "utf8" });
  const path = join(directory, "report.html");
  if (!existsSync(path)) throw new Error(`${program} wrote no report: ${run.error?.message ?? run.stderr}`);
  return path;
}

export function launchChromium(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((directory) => join(directory, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error("There is no chromium on PATH. Install it, or set CHROMIUM to a browser.");
  return chromium.launch({ executablePath });
}
