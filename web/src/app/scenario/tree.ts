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

export function startsWith(path: Path, outer: Path): boolean {
  return outer.every((key, index) => path[index] === key);
}

/** The order of a map's keys does not count. */
export function isSame(one: Value | undefined, other: Value | undefined): boolean {
  if (typeof one !== "object" || typeof other !== "object" || one === null || other === null) return one === other;
  return (
    Array.isArray(one) === Array.isArray(other) &&
    Object.keys(one).length === Object.keys(other).length &&
    Object.entries(one).every(([key, value]) => isSame(value, valueAt(other, [key])))
  );
}

export function picked(tree: Tree, isKept: (key: string) => boolean): Tree {
  return Object.fromEntries(Object.entries(tree).filter(([key]) => isKept(key)));
}

/** `undefined` removes the key. */
export type Change = [Path, Value | undefined];

function withChange(outer: Value | undefined, [[key, ...rest], value]: Change): Value | undefined {
  if (key === undefined) return value;
  if (value === undefined && valueAt(outer, [key, ...rest]) === undefined) return outer;
  const inner = withChange(valueAt(outer, [key]), [rest, value]);
  if (!Array.isArray(outer))
    return inner === undefined ? picked(treeAt(outer), (each) => each !== key) : { ...treeAt(outer), [key]: inner };
  return [...outer.slice(0, Number(key)), ...(inner === undefined ? [] : [inner]), ...outer.slice(Number(key) + 1)];
}

export function withChanges(tree: Tree, changes: Change[]): Tree {
  return treeAt(changes.reduce<Value | undefined>(withChange, tree));
}

/** The fewest changes that turn one value into another. A list counts as one value, unless it keeps its maps. */
export function changesBetween(from: Value | undefined, to: Value | undefined, path: Path = []): Change[] {
  if (isSame(from, to)) return [];
  const areMaps = isTree(from) && isTree(to);
  if (!areMaps && !(Array.isArray(from) && Array.isArray(to) && from.length === to.length && to.some(isTree)))
    return [[path, to]];
  const keys = new Set([...Object.keys(from), ...Object.keys(to)]);
  return [...keys].flatMap((key) => changesBetween(valueAt(from, [key]), valueAt(to, [key]), [...path, key]));
}

/** Splits a path that is written with dots. A name in the tree may hold dots itself. */
export function undotted(root: Value | undefined, text: string): Path {
  if (text === "") return [];
  const key =
    Object.keys(treeAt(root)).find((each) => each !== "" && isWithin(text, each)) ?? text.replace(/\..*/s, "");
  return [key, ...undotted(valueAt(root, [key]), text.slice(key.length + 1))];
}
