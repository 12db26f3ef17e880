import { formatNumber, words } from "../format";
import type { Diagnostic } from "./service/types";

const labels = new Map([
  ["capex", "Investment"],
  ["opex", "Yearly cost"],
  ["life", "Lifetime"],
  ["min", "At least"],
  ["max", "At most"],
  ["noct", "NOCT"],
  ["dc_ac_ratio", "DC/AC ratio"],
  ["max_cop", "Highest COP"],
  ["zone", "Time zone"],
  ["round_trip", "Round-trip efficiency"],
]);

/** The label that a form shows for a key of the scenario format. */
export function labelFor(key: string): string {
  return labels.get(key) ?? words(key).replace(/^./, (first) => first.toUpperCase());
}

/** Names the file and line only for a data file. A fault in the scenario is shown beside its own field. */
export function diagnosticText({ file = "", line = 0, message, fix = "" }: Diagnostic): string {
  const place = line > 0 && !["", "scenario.yaml"].includes(file) ? `${file}, line ${line}: ` : "";
  return `${place}${message} ${fix}`.trim();
}

export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatMoment(time: string): string {
  return new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return counted(bytes, "byte");
  if (bytes >= 1e9) return `${formatNumber(bytes / 1e9, 2)} GB`;
  return bytes < 1e6 ? `${formatNumber(bytes / 1e3, 2)} kB` : `${formatNumber(bytes / 1e6, 2)} MB`;
}

export function formatSeconds(seconds: number): string {
  return seconds < 120 ? `${formatNumber(seconds, 2)} s` : `${formatNumber(seconds / 60, 2)} min`;
}

export function freeName(wanted: string, taken: string[]): string {
  let name = wanted;
  for (let number = 2; taken.includes(name); number++) name = `${wanted}_${number}`;
  return name;
}

/** In lower case and without accents, for comparing words however they were typed. */
export function plainLetters(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** A regular expression that matches just this text. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
