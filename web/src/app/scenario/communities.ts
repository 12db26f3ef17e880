/** Where a scenario keeps its communities, and what their members are made of. */
import { mergedOver } from "./extension";
import { type Path, picked, textAt, type Tree, treeAt, type Value, valueAt } from "./tree";

/** The files of members, by the name that a community's `table` gives. */
export type MemberTables = Record<string, { keys: string[]; rows: string[][] }>;

export function communityPaths(tree: Tree): Path[] {
  const named = Object.keys(treeAt(tree, "communities")).map((name) => ["communities", name]);
  return "community" in tree ? [["community"], ...named] : named;
}

/** The path of the community that a path leads into. */
export function communityOf(path: Path): Path | undefined {
  if (path[0] === "community") return path.slice(0, 1);
  return path[0] === "communities" && path.length > 1 ? path.slice(0, 2) : undefined;
}

/** The path of the map of assets that a path leads into: `each`, `shared`, a template or a member. */
export function holderOf(path: Path): Path | undefined {
  const depth = communityOf(path)?.length ?? Infinity;
  const group = path[depth] ?? "";
  if (["each", "shared"].includes(group)) return path.slice(0, depth + 1);
  return ["members", "templates"].includes(group) && path.length > depth + 1 ? path.slice(0, depth + 2) : undefined;
}

/** Whether a path leads to a field of one of a member's assets or settings. */
export function isInMember(path: Path): boolean {
  return path.length > (holderOf(path)?.length ?? Infinity) + 1;
}

/** The keys of a member that are not assets. */
export const memberSettings = ["count", "like", "tariff", "bus", "buses"];

/** A map with a `type` is an asset whatever its name, such as a bus that drives. */
export function isSetting(holder: Tree, key: string): boolean {
  return memberSettings.includes(key) && textAt(holder, key, "type") === "";
}

export function assetsOf(holder: Tree): Tree {
  return picked(holder, (key) => !isSetting(holder, key));
}

/** What a member has from `each` and from its template, or a template from `each`. */
export function inheritedBy(tree: Tree, holder: Path): Tree {
  const community = communityOf(holder) ?? [];
  if (holder.length < community.length + 2) return {};
  const template = treeAt(tree, ...community, "templates", textAt(tree, ...holder, "like"));
  return mergedOver(treeAt(tree, ...community, "each"), template, "member");
}

export function wholeMember(tree: Tree, holder: Path): Tree {
  return mergedOver(inheritedBy(tree, holder), treeAt(tree, ...holder), "member");
}

/** The templates and the written members of a community. */
export function heirsIn(tree: Tree, community: Path): Path[] {
  return ["templates", "members"].flatMap((group) =>
    Object.keys(treeAt(tree, ...community, group)).map((name) => [...community, group, name]),
  );
}

/** The buses that a field may name. A member's assets name only that member's own. */
export function busesAt(tree: Tree, path: Path): string[] {
  const holder = holderOf(path);
  if (!holder || !isInMember(path)) return Object.keys(treeAt(tree, "buses"));
  const own = Object.keys(treeAt(wholeMember(tree, holder), "buses"));
  return own.length > 0 ? ["electricity", ...own] : [];
}

export interface MemberTable {
  file: string;
  /** The headings, in lower case and with dots between the keys of a path. */
  keys: string[];
  rows: Record<string, string>[];
}

export function memberTable(tree: Tree, community: Path, tables: MemberTables): MemberTable | undefined {
  const file = textAt(tree, ...community, "table");
  const table = valueAt(tables, [file]) && tables[file];
  if (!table) return undefined;
  const keys = table.keys.map((key) => key.toLowerCase());
  const rows = table.rows.map((cells) => Object.fromEntries(keys.map((key, index) => [key, cells[index] ?? ""])));
  return { file, keys, rows };
}

/** A member without a `count` is one member. */
export function countOf(member: Tree): number {
  const count = Number(textAt(member, "count") || 1);
  return Number.isFinite(count) ? count : 1;
}

/** What holds at a path in a member or a template if that is left empty there. */
export function inheritedAt(tree: Tree, path: Path): Value | undefined {
  const holder = holderOf(path);
  if (!holder) return undefined;
  const keys = path.slice(holder.length);
  // The limits of the community's grid bind the net sum, and not a single member.
  const isOfGrid = keys[0] === "tariff" && !keys.includes("limit");
  const ofGrid = isOfGrid ? valueAt(tree, [...(communityOf(path) ?? []), "grid", ...keys.slice(1)]) : undefined;
  return valueAt(inheritedBy(tree, holder), keys) ?? ofGrid;
}
