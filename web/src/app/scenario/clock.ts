/** Instants, and the wall clock of a scenario's zone. */
import { textAt, type Tree } from "./tree";

export const minute = 60_000;
export const day = 1440 * minute;

/** Formats an instant as the wall clock of a zone, such as 2024-03-01T00:00. */
export function wallClock(milliseconds: number, zone: string): string {
  const [, sign, hours = "0", minutes = "0"] = /^(?:UTC|GMT)?([+-])(\d\d?):?(\d\d)?$/.exec(zone) ?? [];
  const offset = (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes)) * minute;
  try {
    const style = { timeZone: sign ? "UTC" : zone, dateStyle: "short", timeStyle: "short" } as const;
    return new Date(milliseconds + offset).toLocaleString("sv-SE", style).replace(" ", "T");
  } catch {
    return new Date(milliseconds).toISOString().slice(0, 16);
  }
}

/** The instant of a date, or of a date and time, in a zone. It is NaN if the text is neither. */
export function instantOf(text: string, zone: string): number {
  const written = (text.length > 10 ? text : `${text}T00:00`).replace(" ", "T");
  if (/(Z|[+-]\d\d:\d\d)$/.test(written)) return Date.parse(written);
  const asUtc = Date.parse(`${written}Z`);
  if (Number.isNaN(asUtc)) return NaN;
  const corrected = (guess: number) => guess + asUtc - Date.parse(`${wallClock(guess, zone)}Z`);
  // The first guess may lie across a clock change.
  return corrected(corrected(asUtc));
}

export function zoneOf(tree: Tree): string {
  return textAt(tree, "time", "zone") || "UTC";
}
