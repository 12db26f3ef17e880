/** The unit that a bare number has at a path in a scenario. */
import { fieldAt } from "./fields";
import type { Field, Schema } from "./schema";
import { leaves, type Path, textAt, type Tree } from "./tree";

export function currencyOf(tree: Tree): string {
  return textAt(tree, "economics", "currency") || "EUR";
}

export function unitText({ unit, isShare, per }: Field, currency: string): string {
  const bare = isShare ? "fraction" : unit.replace(/^a$/, "years").replace("currency", () => currency);
  return bare && per ? `${bare}/${per}` : bare;
}

/** The keys of a series whose numbers are in its own `unit`, if it has one. */
const inOwnUnit = ["value", "values", "daily", "weekly", "monthly", "fill"];
/** The keys of a series whose bare numbers are always in the unit of the field. */
const inFieldUnit = ["add", "peak", "floor", "cap"];

/** A named series has the unit of the first field that uses it. */
function varyingFieldAt(schema: Schema, tree: Tree, path: Path): Field {
  if (path.length !== 2 || path[0] !== "series") return fieldAt(schema, tree, path);
  const users = leaves(tree)
    .filter((leaf) => leaf.value === path[1] && leaf.path[0] !== "series")
    .map((leaf) => fieldAt(schema, tree, leaf.path.at(-1) === "series" ? leaf.path.slice(0, -1) : leaf.path));
  return users.find(({ varying }) => varying) ?? fieldAt(schema, tree, path);
}

export function unitAt(schema: Schema, tree: Tree, path: Path): string {
  const depth = path.findIndex((_, index) => fieldAt(schema, tree, path.slice(0, index)).varying);
  const series = depth < 0 ? path : path.slice(0, depth);
  const key = path[series.length];
  if (key === "scale") return "factor";
  const own = key !== undefined && inOwnUnit.includes(key) ? textAt(tree, ...series, "unit") : "";
  const isOfSeries = key === undefined || inOwnUnit.includes(key) || inFieldUnit.includes(key);
  return (
    own || unitText(isOfSeries ? varyingFieldAt(schema, tree, series) : fieldAt(schema, tree, path), currencyOf(tree))
  );
}

/** Undefined for anything but a number, or a number with its unit. */
export function readQuantity(value: unknown): { value: number; unit: string } | undefined {
  if (typeof value === "number") return { value, unit: "" };
  const match =
    typeof value === "string" && /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*([^\d\s:.,-].*)?$/i.exec(value);
  return match ? { value: Number(match[1]), unit: match[2] ?? "" } : undefined;
}

export function tidy(value: number): number {
  return Number(value.toPrecision(10));
}
