/** Which fields of a scenario a file can fill, which it fills already, and what it takes to use it in one. */
import { formatAmount, formatNumber } from "../../format";
import type { Reading } from "../service/types";
import { counted } from "../wording";
import { type AssetType, assetType, gridType } from "./asset-types";
import { assetsOf, communityPaths, type MemberTables, wholeMember } from "./communities";
import { type Content, contentByUnit, type DataFile, givenSettings, isProfile, stepOfYear } from "./data-file";
import { type HorizonChoices, type HorizonPlan, type PlacedFile, planHorizon, type Use } from "./horizon";
import { pathLabel } from "./labels";
import type { Schema } from "./schema";
import { adjustments } from "./shapes";
import { inline } from "./text";
import { type Change, dotted, isTree, leaves, type Path, picked, textAt, type Tree, treeAt, withChanges } from "./tree";
import { unitAt } from "./units";

export interface Target {
  label: string;
  path: Path;
  content: Content;
}

export const weatherTarget: Target = { label: "The weather", path: ["weather"], content: "weather" };

/** The series of an asset that a file can fill, except those that its other keys rule out. */
function assetTargets(name: string, path: Path, type: AssetType | undefined, asset: Tree = {}): Target[] {
  return (type?.file_inputs ?? []).flatMap(({ path: below, label, kind, unless }) => {
    const keys = below.split(".");
    const isRuledOut = type?.section.isExcluded(keys[0] ?? "", Object.keys(asset)) ?? false;
    return isRuledOut || (unless && textAt(asset, unless) === "true")
      ? []
      : [{ label: `${label} of ${name}`, path: [...path, ...keys], content: kind }];
  });
}

function communityTargets(schema: Schema, tree: Tree, community: Path): Target[] {
  const members = Object.keys(treeAt(tree, ...community, "members")).flatMap((member) => {
    const path = [...community, "members", member];
    const demands = Object.entries(assetsOf(wholeMember(tree, path))).flatMap(([name, asset]) => {
      const type = assetType(schema, textAt(asset, "type"));
      return type?.category === "demand" ? [{ name, type }] : [];
    });
    return demands.flatMap(({ name, type }) =>
      assetTargets(demands.length > 1 ? `${member}'s ${name}` : member, [...path, name], type),
    );
  });
  return [...members, ...assetTargets(community[1] ?? "the community", [...community, "grid"], gridType(schema))];
}

/** The fields that name a single file, each with the name of that file. */
export function filesInUse(schema: Schema, tree: Tree): (Target & { name: string })[] {
  const declared = declaredTargets(schema, tree);
  return leaves(tree).flatMap(({ path: leaf, value: name }) => {
    if (typeof name !== "string" || (leaf.at(-1) !== "file" && dotted(leaf) !== "weather")) return [];
    if (leaf[0] === "weather") return [{ ...weatherTarget, name }];
    const path = leaf.slice(0, -1);
    const unit = unitAt(schema, tree, path);
    const content = unit.endsWith("/kWh")
      ? "price"
      : unit === "kW"
        ? "load"
        : unit === "m3/s"
          ? "flow"
          : "availability";
    const target = declared.find((each) => dotted(each.path) === dotted(path));
    return [{ ...(target ?? { label: pathLabel(tree, path), path, content }), name }];
  });
}

function declaredTargets(schema: Schema, tree: Tree): Target[] {
  return [
    ...Object.entries(treeAt(tree, "assets")).flatMap(([name, asset]) =>
      assetTargets(name, ["assets", name], assetType(schema, textAt(asset, "type")), treeAt(asset)),
    ),
    ...communityPaths(tree).flatMap((community) => communityTargets(schema, tree, community)),
  ];
}

/** The fields that a series in this unit may fill. */
export function findTargets(schema: Schema, tree: Tree, unit: string): Target[] {
  const all = [...declaredTargets(schema, tree), ...filesInUse(schema, tree)];
  const certain = contentByUnit(unit);
  const open: Content[] = /W|watt/.test(unit) ? ["load", "availability"] : ["load", "price", "availability", "flow"];
  const contents = certain ? [certain] : open;
  const distinct = [...new Map(all.map((target) => [dotted(target.path), target])).values()];
  return contents.flatMap((content) => distinct.filter((target) => target.content === content));
}

/** All texts in a scenario that may be the name of a file. */
export function namedFiles(tree: Tree, tables: MemberTables): string[] {
  const texts = leaves(tree).flatMap(({ value }) => [value].flat().filter((each) => typeof each === "string"));
  return [...texts, ...Object.values(tables).flatMap(({ rows }) => rows.flat())];
}

const readingKeys = "column zone stamps date_order decimal separator sheet unit missing cumulative".split(" ");

/** How the file at a path is read. */
export function readingAt(tree: Tree, path: Path): Reading {
  const entries = Object.entries(picked(treeAt(tree, ...path), (key) => readingKeys.includes(key)));
  return Object.fromEntries(
    entries.map(([key, value]) => [
      key,
      key === "cumulative" ? value : key === "missing" ? [value].flat().map(inline) : inline(value),
    ]),
  );
}

/** The units that a file may be in, each with the total or the mean that follows. `minutes` is the scenario's step. */
export function unitChoices(
  { preview }: DataFile,
  content: Content,
  currency: string,
  minutes: number,
): [string, string][] {
  const { summary = {} } = preview;
  const { sum = 0, mean = 0 } = summary;
  const hours = (summary.step_minutes ?? stepOfYear(summary) ?? minutes) / 60;
  const energy = (unit: string, factor: number): [string, string] => {
    const total = `${formatNumber((sum ?? 0) * factor)} kWh`;
    return [unit, `${unit}${unit.endsWith("h") ? " in each row" : ""}, which makes ${total} in all`];
  };
  const level = (unit: string, factor: number, shown: string): [string, string] => [
    unit,
    `${unit}, which makes a mean of ${formatAmount({ value: (mean ?? 0) * factor, unit: shown }, "")}`,
  ];
  if (content === "load")
    return Object.entries({ k: 1, "": 1e-3, M: 1e3 }).flatMap(([prefix, factor]) => [
      energy(`${prefix}W`, factor * hours),
      energy(`${prefix}Wh`, factor),
    ]);
  if (content === "price")
    return Object.entries({ [`${currency}/kWh`]: 100, "ct/kWh": 1, [`${currency}/MWh`]: 0.1 }).map(([unit, factor]) =>
      level(unit, factor, "ct/kWh"),
    );
  if (content === "flow")
    return Object.entries({ "m3/s": 1, "l/s": 1e-3, cfs: 0.0283168 }).map(([unit, factor]) =>
      level(unit, factor, "m3/s"),
    );
  return [];
}

/** Whether the file cannot be used before the user has named its unit. */
export function lacksUnit({ preview: { summary }, reading }: DataFile, content: Content): boolean {
  return ["load", "price", "flow"].includes(content) && !summary?.unit && !reading.unit && !isProfile(summary);
}

/** What stays of the series that a file replaces. A price keeps its surcharges, and the same file all of its settings. */
function keptSettings(earlier: Tree, file: DataFile, content: Content): Tree {
  if (earlier.file === file.name) return picked(earlier, (key) => !readingKeys.includes(key));
  return picked(earlier, (key) => adjustments.includes(key) && (content === "price" || key !== "scale"));
}

function seriesUse(tree: Tree, file: DataFile, { path, content }: Target): Use {
  const { summary = {} } = file.preview;
  const earlier = treeAt(tree, ...path);
  const kept = keptSettings(earlier, file, content);
  const value: Tree = { file: file.name, ...givenSettings(file.reading), ...kept };
  const remarks = Object.entries(picked(kept, (key) => adjustments.includes(key))).map(
    ([key, each]) =>
      `The ${key === "add" ? "surcharge" : key.replaceAll("_", " ")} of ${inline(each)} applies to ${file.name}.`,
  );
  if (isProfile(summary)) {
    value.annual_energy = earlier.annual_energy ?? "4 MWh";
    remarks.push(`It is a standard profile, scaled to ${inline(value.annual_energy)} a year.`);
  } else if (!summary.first && !summary.typical) {
    remarks.push(`${file.name} has no times, so each row is one step.`);
  }
  if (typeof summary.missing === "number" && summary.missing > 0 && value.fill === undefined) {
    // A straight line suits a few hours. Over longer gaps it would flatten the days.
    const isBrief = !summary.first || summary.missing * (summary.step_minutes ?? 60) <= 360;
    value.fill = isBrief ? "linear" : "week";
    const how = isBrief ? "along a straight line" : "from the week before";
    remarks.push(`${counted(summary.missing, "missing value")} in ${file.name} will be filled ${how}.`);
  }
  if (content === "availability" && /W/.test(summary.unit ?? "") && value.scale === undefined) {
    value.peak ??= 1;
    remarks.push("Its highest value will stand for the source's full size.");
  }
  return { changes: [[path, value]], remarks };
}

function weatherUse(schema: Schema, tree: Tree, file: DataFile): Use {
  const { summary = {} } = file.preview;
  const changes: Change[] = [];
  const remarks = summary.typical ? [`${file.name} is a typical year, and fits any dates.`] : [];
  const earlier = tree.weather;
  const kept = textAt(earlier, "file") === file.name ? keptSettings(treeAt(earlier), file, "weather") : {};
  const value: Tree = { file: file.name, ...givenSettings({ ...file.reading, unit: "" }), ...kept };
  if (typeof summary.latitude !== "number" && isTree(earlier) && earlier.latitude !== undefined) {
    Object.assign(value, { latitude: earlier.latitude, longitude: earlier.longitude });
    remarks.push(`${file.name} names no place, so the scenario's latitude and longitude stay.`);
  }
  if (Object.values(isTree(summary.missing) ? summary.missing : [summary.missing]).some(Boolean)) {
    value.fill ??= "linear";
    remarks.push("Missing weather will be filled along a straight line.");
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

/** Puts a file into a field, whatever the time axis is. */
export function placement(schema: Schema, tree: Tree, file: DataFile, target: Target): Use {
  return target.content === "weather" ? weatherUse(schema, tree, file) : seriesUse(tree, file, target);
}

/** Puts a file into a field, and fits the time axis to it and to the `others` that the scenario uses. */
export function fileUse(
  schema: Schema,
  tree: Tree,
  file: DataFile,
  target: Target,
  others: PlacedFile[],
  choices: HorizonChoices,
): HorizonPlan {
  const { changes, remarks } = placement(schema, tree, file, target);
  const placed = { ...target, name: file.name, summary: file.preview.summary ?? {} };
  const files = [...others.filter(({ path }) => dotted(path) !== dotted(target.path)), placed];
  const plan = planHorizon(withChanges(tree, changes), files, choices);
  return { ...plan, changes: [...changes, ...plan.changes], remarks: [...plan.remarks, ...remarks] };
}
