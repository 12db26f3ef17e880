/** A scenario as plain values. Users choose its keys, so only own properties count. */

export type Value = string | number | boolean | null | Value[] | Tree;
export interface Tree {
  [key: string]: Value;
}
/** Keys, and positions in lists from 0. */
export type Path = string[];

export function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function valueAt(root: Value | undefined, path: Path): Value | undefined {
  let value = root;
  for (const key of path) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    value = Array.isArray(value) ? value[Number(key)] : value[key];
  }
  return value;
}

export function treeAt(root: Value | undefined, ...path: Path): Tree {
  const value = valueAt(root, path);
  return isTree(value) ? value : {};
}

export function textAt(root: Value | undefined, ...path: Path): string {
  const value = valueAt(root, path);
  return value === undefined || typeof value === "object" ? "" : String(value);
}

export function dotted(path: Path): string {
  return path.join(".");
}

export function isWithin(field: string, outer: string): boolean {
  return outer === "" || field === outer || field.startsWith(`${outer}.`);
}

/** All values that are not maps, each with its path. A list of numbers counts as one value. */
export function leaves(value: Value, path: Path = []): { path: Path; value: Value }[] {
  if (!isTree(value) && !(Array.isArray(value) && value.some(isTree))) return [{ path, value }];
  return Object.entries(value).flatMap(([key, inner]) => leaves(inner, [...path, key]));
}
