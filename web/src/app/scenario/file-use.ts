/** What it takes to use a file in a scenario: the field itself, and whatever the time axis then needs. */
import { formatDuration } from "../../format";
import type { Preview, Reading } from "../service/types";
import { counted } from "../wording";
import { type AssetType, assetType, gridType } from "./asset-types";
import type { FileInput, Schema } from "./schema";
import { type Change, inline } from "./text";
import { isTree, type Path, textAt, type Tree, treeAt, valueAt } from "./tree";

export interface Target {
  label: string;
  path: Path;
  kind: FileInput["kind"];
}

export interface Use {
  changes: Change[];
  /** Each change that the user did not ask for, in words. */
  remarks: string[];
}

export interface DataFile {
  name: string;
  reading: Reading;
  preview: Preview;
}

/** The series of an asset that a file can fill, except those that its other keys rule out. */
function assetTargets(name: string, path: Path, type: AssetType | undefined, asset: Tree = {}): Target[] {
  return (type?.file_inputs ?? []).flatMap(({ path: below, label, kind, unless }) => {
    const keys = below.split(".");
    const isRuledOut = type?.section.isExcluded(keys[0] ?? "", Object.keys(asset)) ?? false;
    return isRuledOut || (unless && textAt(asset, unless) === "true")
      ? []
      : [{ label: `${label} of ${name}`, path: [...path, ...keys], kind }];
  });
}

function kindsFor(unit: string): Target["kind"][] {
  if (/\/[kMG]?Wh/i.test(unit)) return ["price"];
  if (/^(cfs|m3\/|l\/)/.test(unit)) return ["flow"];
  return unit.includes("W") ? ["load", "availability"] : ["load", "price", "availability", "flow"];
}

/** The fields that a series in this unit may fill, the likeliest first. */
export function findTargets(schema: Schema, tree: Tree, unit: string): Target[] {
  const each = treeAt(tree, "community", "each");
  const members = Object.entries(treeAt(tree, "community", "members")).flatMap(([member, own]) =>
    Object.keys({ ...each, ...treeAt(own) }).flatMap((name) => {
      const template = ["community", "templates", textAt(own, "like"), name, "type"];
      const type = assetType(
        schema,
        textAt(own, name, "type") || textAt(tree, ...template) || textAt(each, name, "type"),
      );
      return type?.category === "demand" ? assetTargets(member, ["community", "members", member, name], type) : [];
    }),
  );
  const targets = [
    ...Object.entries(treeAt(tree, "assets")).flatMap(([name, asset]) =>
      assetTargets(name, ["assets", name], assetType(schema, textAt(asset, "type")), treeAt(asset)),
    ),
    ...members,
    ...("community" in tree ? assetTargets("the community", ["community", "grid"], gridType(schema)) : []),
  ];
  return kindsFor(unit).flatMap((kind) => targets.filter((target) => target.kind === kind));
}

/** Formats an instant as the wall clock of a scenario's zone, such as 2024-03-01T00:00. */
export function wallClock(milliseconds: number, zone: string): string {
  const [, sign, hours = "0", minutes = "0"] = /^(?:UTC|GMT)?([+-])(\d\d?):?(\d\d)?$/.exec(zone) ?? [];
  const offset = (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes)) * 60_000;
  try {
    const style = { timeZone: sign ? "UTC" : zone, dateStyle: "short", timeStyle: "short" } as const;
    return new Date(milliseconds + offset).toLocaleString("sv-SE", style).replace(" ", "T");
  } catch {
    return new Date(milliseconds).toISOString().slice(0, 16);
  }
}

export function zoneOf(tree: Tree): string {
  return textAt(tree, "time", "zone") || "UTC";
}

/** Whether a file is a standard load profile, which has a shape for each kind of day but no dates and no unit. */
export function isProfile({ summary }: Preview): boolean {
  return summary?.format?.startsWith("BDEW") ?? false;
}

function given(reading: Reading): Tree {
  return Object.fromEntries(Object.entries(reading).filter(([, value]) => Boolean(value)));
}

/** A year or more is laid on the scenario's calendar. Anything shorter becomes the horizon itself. */
function placement(tree: Tree, { summary = {} }: Preview, calendar: "dates" | "weekdays"): Use & { keys: Tree } {
  const first = Date.parse(summary.first ?? "");
  const seconds = (summary.rows ?? 0) * (summary.step_minutes ?? 0) * 60;
  const days = ((Date.parse(summary.end ?? "") - first) / 1000 || seconds) / 86_400;
  if (days > 364.9) {
    const how = calendar === "dates" ? "date on date" : "weekday on weekday";
    return { keys: { calendar }, changes: [], remarks: [`It is laid on the scenario's calendar, ${how}.`] };
  }
  const start = wallClock(first, zoneOf(tree)).replace("T00:00", "");
  return {
    keys: {},
    changes: [
      [["time", "start"], start],
      [["time", "steps"], undefined],
      [["time", "periods"], undefined],
    ],
    remarks: [
      `It covers ${counted(Math.round(days), "day")}, so the scenario will run over these, from ${start.replace("T", " ")}. ` +
        "Yearly figures are scaled up from them.",
    ],
  };
}

export function seriesUse(tree: Tree, file: DataFile, target: Target, choices: { unit: string; fine: boolean }): Use {
  const { summary = {} } = file.preview;
  const value: Tree = { file: file.name, ...given(file.reading), ...(choices.unit && { unit: choices.unit }) };
  const use: Use = { changes: [], remarks: [] };
  let minutes = choices.fine ? summary.step_minutes : undefined;
  if (summary.first) {
    const { keys, ...axis } = placement(tree, file.preview, target.kind === "availability" ? "dates" : "weekdays");
    Object.assign(value, keys);
    Object.assign(use, axis);
  } else if (isProfile(file.preview)) {
    const energy = valueAt(tree, [...target.path, "annual_energy"]) ?? "4 MWh";
    value.annual_energy = energy;
    use.remarks.push(`It is a standard profile, scaled to ${inline(energy)} a year. Change that in the demand's form.`);
  } else {
    // Without stamps, only the number of rows tells a year of quarter hours from four of hours.
    minutes = [15, 30, 60].find((step) => [365, 366].includes(((summary.rows ?? 0) * step) / 1440));
    use.remarks.push("It has no times, so each row is one step.");
  }
  if (minutes) {
    const step = formatDuration(60 * minutes);
    use.changes.push([["time", "step"], step]);
    use.remarks.push(`The scenario's steps will be ${step} long.`);
  }
  if (typeof summary.missing === "number" && summary.missing > 0) {
    // A straight line suits a few hours. Over longer gaps it would flatten the days.
    const isBrief = !summary.first || summary.missing * (summary.step_minutes ?? 60) <= 360;
    value.fill = isBrief ? "linear" : "week";
    const how = isBrief ? "along a straight line" : "from the week before";
    use.remarks.push(`${counted(summary.missing, "missing value")} will be filled ${how}.`);
  }
  if (target.kind === "availability" && choices.unit === "" && /W/.test(summary.unit ?? "")) {
    value.peak = 1;
    use.remarks.push("Its highest value will stand for the source's full size.");
  }
  use.changes.unshift([target.path, value]);
  return use;
}

export function weatherUse(schema: Schema, tree: Tree, file: DataFile): Use {
  const { summary = {} } = file.preview;
  const { keys, changes, remarks } = summary.typical
    ? { keys: {}, changes: [], remarks: ["It is a typical year, and fits any dates."] }
    : placement(tree, file.preview, "dates");
  const value: Tree = { file: file.name, ...given({ ...file.reading, unit: "" }), ...keys };
  const earlier = tree.weather;
  if (typeof summary.latitude !== "number" && isTree(earlier) && earlier.latitude !== undefined) {
    Object.assign(value, { latitude: earlier.latitude, longitude: earlier.longitude });
    remarks.push("It names no place, so the scenario's latitude and longitude stay. Check them under Weather.");
  }
  if (Object.values(isTree(summary.missing) ? summary.missing : [summary.missing]).some(Boolean)) {
    value.fill = "linear";
    remarks.push("Missing values will be filled along a straight line.");
  }
  if (typeof summary.poa === "number" && typeof summary.ghi !== "number") {
    const angles = Object.entries(treeAt(tree, "assets")).flatMap(([name, asset]) =>
      [...(assetType(schema, textAt(asset, "type"))?.section.fields ?? [])]
        .filter(([, { role }]) => role === "orientation")
        .map(([key]) => ["assets", name, key]),
    );
    changes.push(...angles.map((path): Change => [path, undefined]));
    remarks.push("Its irradiance is already that on the modules, so PV takes its orientation from the file.");
  }
  return { changes: [[["weather"], Object.keys(value).length > 1 ? value : file.name], ...changes], remarks };
}
