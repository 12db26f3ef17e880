/** Turns the settings of the run dialog into the command and the options of a job. */
import { type CommandOptions, commandTitles, type Options } from "../service/command-table";
import type { Tree } from "./tree";

type TypedOption = "gap" | "time_limit" | "window" | "commit" | "rule";

/** The fields of the run dialog, as the user typed them. An empty text leaves the option at its default. */
export type RunSettings = { command?: string } & Partial<Record<keyof Pick<Options, TypedOption>, string>> &
  Pick<CommandOptions["trade"], "compare">;

export function commandName(command: string): string {
  return commandTitles.get(command) ?? command;
}

/** A community gets a wider gap, because proving its last fraction of a percent takes far longer than the solve. */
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
