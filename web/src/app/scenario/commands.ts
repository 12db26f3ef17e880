/** Turns the settings of the run dialog into the command and the options of a job. */
import { type CommandOptions, commandTitles, type Options } from "../service/command-table";
import { communityPaths } from "./communities";
import { typed } from "./text";
import { type Tree, valueAt } from "./tree";

export type TypedSetting =
  "command" | "gap" | "time_limit" | "window" | "commit" | "rule" | "windows" | "state" | "time";

/** The fields of the run dialog, as the user typed them. An empty text leaves the option at its default. */
export interface RunSettings extends Partial<Record<TypedSetting, string>>, Pick<CommandOptions["trade"], "compare"> {
  /** For `plan`: the measured level of each storage. */
  levels?: Record<string, string>;
}

export function commandName(command: string): string {
  return commandTitles.get(command) ?? command;
}

/** These operate a given design, so open sizes are taken from the last optimisation. */
export const operatingCommands = ["simulate", "foresight", "plan"];

/** A community gets a wider gap, because proving its last fraction of a percent takes far longer than the solve. */
export function usualGap(tree: Tree): string {
  return communityPaths(tree).length > 0 ? "0.5%" : "";
}

function given(options: Record<string, string | undefined>): Record<string, string> {
  return Object.fromEntries(Object.entries(options).flatMap(([key, value]) => (value?.trim() ? [[key, value]] : [])));
}

export function solverOptions(tree: Tree, settings: RunSettings): Options {
  return given({ gap: settings.gap || usualGap(tree), time_limit: settings.time_limit });
}

export function runRequest(tree: Tree, settings: RunSettings): { command: string; options: Options } {
  const command = settings.command ?? ("market" in tree ? "trade" : "optimize");
  const { window, commit, rule, windows = "", state } = settings;
  const options = solverOptions(tree, settings);
  if (command === "trade" && settings.compare) options.compare = true;
  if (command === "simulate" || command === "search")
    Object.assign(options, rule ? { rule } : { window: window || "48 h", commit: commit || "24 h" });
  if (command === "foresight" && windows.trim()) options.window = windows.split(",").map((each) => each.trim());
  if (command === "plan") Object.assign(options, given({ window: window || "48 h", commit, state }));
  return { command, options };
}

/** The state for `plan` that was typed into the dialog. Undefined if nothing was, or if a file gives the state. */
export function typedState(tree: Tree, { state, time, levels = {} }: RunSettings): Tree | undefined {
  const measured = Object.entries(given(levels)).filter(([name]) => valueAt(tree, ["assets", name]) !== undefined);
  if (state || (!time && measured.length === 0)) return undefined;
  const assets = Object.fromEntries(measured.map(([name, level]) => [name, { level: typed(level) ?? null }]));
  return { ...(time && { time }), assets };
}
