/** What the application writes is handed to the real program, which is the judge of it. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { readScenario } from "../src/app/scenario/text";
import { program } from "./command";

const scratch = mkdtempSync(join(tmpdir(), "gridwright-"));

afterAll(() => {
  rmSync(scratch, { recursive: true });
});

export const treeOf = (text: string) => readScenario(text).tree ?? {};

export function save(name: string, content: string | Buffer): void {
  writeFileSync(join(scratch, name), content);
}

export function run(command: string, name: string, content: string | Buffer, ...words: string[]): string {
  save(name, content);
  const done = spawnSync(program, [command, name, ...words], { cwd: scratch, encoding: "utf8" });
  expect(done.status, done.stderr).toBe(0);
  return done.stdout;
}

export const check = (text: string, ...words: string[]) => run("check", "scenario.yaml", text, ...words);

export interface Solved {
  objective: number;
  kpis: { demand: number };
  warnings: string[];
}

export function solve(text: string, ...words: string[]): Solved {
  return JSON.parse(run("optimize", "scenario.yaml", text, "--json", ...words)) as Solved;
}
