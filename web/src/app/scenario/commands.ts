/** How a scenario is run. */
import type { Options } from "../service/types";
import type { Tree } from "./tree";

/** As typed. An empty text leaves the default. */
export interface RunSettings {
  command?: string;
  gap?: string;
  time_limit?: string;
  window?: string;
  commit?: string;
  rule?: string;
  compare?: boolean;
}

export const commandNames = new Map([
  ["optimize", "Optimise"],
  ["simulate", "Simulate"],
  ["search", "Search"],
  ["plan", "Plan"],
  ["trade", "Trade"],
  ["check", "Check"],
  ["sweep", "Sweep"],
  ["sensitivity", "Sensitivity"],
  ["compare", "Comparison"],
  ["pareto", "Front"],
  ["foresight", "Value of foresight"],
  ["lcoe", "Levelised costs"],
]);

export function commandName(command: string): string {
  return commandNames.get(command) ?? command;
}

/** Proving the last fraction of a percent for each member's devices takes far longer than finding them. */
export function usualGap(tree: Tree): string {
  return "community" in tree ? "0.5%" : "";
}

export function solverOptions(tree: Tree, settings: RunSettings): Options {
  const options = { gap: settings.gap || usualGap(tree), time_limit: settings.time_limit ?? "" };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== ""));
}

export function runRequest(tree: Tree, settings: RunSettings): { command: string; options: Options } {
  const command = settings.command ?? ("market" in tree ? "trade" : "optimize");
  const options = solverOptions(tree, settings);
  if (command === "trade" && settings.compare) options.compare = true;
  if (command === "simulate" || command === "search") {
    if (settings.rule) options.rule = settings.rule;
    else Object.assign(options, { window: settings.window || "48 h", commit: settings.commit || "24 h" });
  }
  return { command, options };
}
