/** The numbers of a scenario that a slider or a study can vary. */
import { roundStep } from "../../numbers";
import { assetType } from "./asset-types";
import { fieldAt } from "./fields";
import { pathLabel } from "./labels";
import type { Schema } from "./schema";
import { type Change, dotted, isTree, type Path, textAt, type Tree, type Value, valueAt } from "./tree";
import { readQuantity, tidy } from "./units";

export interface Dial {
  path: Path;
  label: string;
  value: number;
  unit: string;
  /** It multiplies a whole series, and `value` is 1. */
  isFactor: boolean;
  /** It counts something, such as panels or years. */
  isWhole?: boolean;
}

const settled = [
  "format",
  "extend",
  "table",
  "like",
  "name",
  "description",
  "time",
  "seed",
  "column",
  "year",
  "file",
  "start",
  "from",
  "end",
  "retires",
  "samples",
  "probability",
];
const patterns = ["daily", "weekly", "monthly", "values"];
const origins = [...patterns, "value", "file", "series"];
/** A series with one of these keys has a number of its own to vary, and `scale` would not multiply all of it. */
const rescaled = ["annual_energy", "peak", "add", "scale", "floor", "cap"];
/** The schema does not declare these as integers, but their sliders should move in whole steps. */
const wholes = ["count", "project_years"];

export function findDials(schema: Schema, tree: Tree): Dial[] {
  const search = (value: Value, path: Path): Dial[] => {
    const key = path.at(-1) ?? "";
    const isName = path.length === 2 && path[0] === "assets";
    if (!isName && (settled.includes(key) || patterns.includes(key))) return [];
    const label = pathLabel(tree, path);
    const quantity = readQuantity(value);
    if (quantity) {
      const field = fieldAt(schema, tree, path);
      // A bus's name can look like a quantity.
      if (field.bus !== undefined) return [];
      const isWhole = wholes.includes(key) || field.whole || fieldAt(schema, tree, path.slice(0, -1)).whole;
      return [{ path, label, ...quantity, isFactor: false, isWhole }];
    }
    const isSeries = isTree(value)
      ? path.length > 1 && origins.some((each) => each in value) && !rescaled.some((each) => each in value)
      : typeof value === "string" && key !== "type" && valueAt(tree, ["series", value]) !== undefined;
    const own = isSeries ? [{ path, label, value: 1, unit: "", isFactor: true }] : [];
    if (typeof value !== "object" || value === null || (Array.isArray(value) && !value.some(isTree))) return own;
    // The keys of updates are paths themselves. An override can name those only in a stage or a scenario.
    const isPlanning = ["pathway", "uncertainty"].includes(path[0] ?? "");
    const isNumber = (name: string, each: Value) =>
      readQuantity(each) !== undefined && !settled.includes(name.split(".").at(-1) ?? "");
    const inner = Object.entries(value).filter(
      ([name, each]) => !name.includes(".") || (isPlanning && isNumber(name, each)),
    );
    return [...own, ...inner.flatMap(([name, each]) => search(each, [...path, name]))];
  };
  return search(tree, []);
}

/** Prices are what people ask about first. */
export function suggestedDials(schema: Schema, dials: Dial[], tree: Tree): Dial[] {
  const typeAbove = (path: Path) => assetType(schema, textAt(tree, ...path.slice(0, -2), "type"));
  const isInvestment = ({ path }: Dial) =>
    ["capex", "unit_price"].includes(path.at(-1) ?? "") &&
    (typeAbove(path)?.card_keys.includes(path.at(-2) ?? "") ??
      fieldAt(schema, tree, path.slice(0, -1)).role === "size");
  const matches = (pattern: RegExp) => (dial: Dial) => pattern.test(dotted(dial.path));
  const isStore = (dial: Dial) => {
    const type = typeAbove(dial.path);
    return Number(type?.category === "storage" && type.core === undefined);
  };
  const groups = [
    isInvestment,
    matches(/import\.price(\.add|\.scale)?$/),
    matches(/^series\./),
    matches(/\.cost$/),
  ].map((wanted) =>
    dials
      .filter(wanted)
      .sort((one, other) => isStore(other) - isStore(one))
      .slice(0, 2),
  );
  const found = groups.flat().slice(0, 3);
  return found.length > 0 ? found : dials.slice(0, 3);
}

export function dialRange({ value, unit, isFactor, isWhole }: Dial): { min: number; max: number; step: number } {
  if (isFactor) return { min: 0, max: 2, step: 0.05 };
  const size = Math.abs(value) || (unit === "%" ? 50 : 0.5);
  const isCount = isWhole && unit === "" && Number.isInteger(value);
  const step = Math.max(roundStep(size / 100), isCount ? 1 : 0);
  const reach = tidy(Math.ceil((2 * size) / step) * step);
  return { min: value < 0 ? -reach : 0, max: unit === "%" && value <= 100 ? Math.min(100, reach) : reach, step };
}

function written({ unit }: Dial, numbers: string): string {
  return unit === "" || unit === "%" ? numbers + unit : `${numbers} ${unit}`;
}

/** The path of an override, with `*` for a factor. */
export function overridePath(dial: Dial): string {
  return dotted(dial.path) + (dial.isFactor ? "*" : "");
}

/** The text for `--vary` that draws from a distribution, such as `normal`. */
export function randomAssignment(dial: Dial, distribution: string, parameters: number[]): string {
  return `${overridePath(dial)}=${distribution}(${parameters.map(tidy).join(", ")}) ${dial.unit}`.trim();
}

/** The text of an override: with one value for `--set`, and with several for `--vary`. */
export function assignment(dial: Dial, ...values: number[]): string {
  return `${overridePath(dial)}=${written(dial, values.map(tidy).join(","))}`;
}

export function evenSteps(from: number, to: number, count: number): number[] {
  const step = (to - from) / Math.max(1, count - 1);
  return [...new Set(Array.from({ length: count }, (_, index) => Number((from + index * step).toPrecision(6))))];
}

/** The change to the text that has the effect of the assignment. */
export function lastingChange(tree: Tree, dial: Dial, value: number): Change {
  if (!dial.isFactor) return [dial.path, dial.unit === "" ? value : written(dial, String(value))];
  const series = valueAt(tree, dial.path) ?? null;
  return isTree(series) ? [[...dial.path, "scale"], value] : [dial.path, { series, scale: value }];
}
