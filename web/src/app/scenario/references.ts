/** What else in a scenario names a part, and so has to follow when that part is renamed or removed. */
import { escapeRegExp } from "../wording";
import {
  communityOf,
  communityPaths,
  heirsIn,
  holderOf,
  isInMember,
  memberTable,
  type MemberTables,
} from "./communities";
import { rewritten } from "./extension";
import { possibleFieldsAt } from "./fields";
import type { Field, Schema } from "./schema";
import { inline, renamed } from "./text";
import {
  type Change,
  dotted,
  leaves,
  type Path,
  startsWith,
  textAt,
  type Tree,
  treeAt,
  type Value,
  valueAt,
  withChanges,
} from "./tree";

type Kind = "bus" | "own bus" | "asset" | "each" | "shared" | "members" | "templates";

interface Part {
  kind?: Kind;
  name: string;
  community: Path;
  /** Its own path, and those at which templates and members override it. */
  paths: Path[];
}

function partAt(tree: Tree, path: Path): Part {
  const name = path.at(-1) ?? "";
  const community = communityOf(path) ?? [];
  const group = path.length === community.length + 2 ? path[community.length] : undefined;
  const kinds: Record<string, Kind> =
    community.length > 0
      ? { each: "each", shared: "shared", members: "members", templates: "templates" }
      : { buses: "bus", assets: "asset" };
  const holder = holderOf(path) ?? [];
  const below = path.slice(holder.length);
  const kind = holder.length > 0 && below.length === 2 && below[0] === "buses" ? "own bus" : kinds[group ?? ""];
  const isInherited = kind !== undefined && holder.length === community.length + 1 && holder.at(-1) === "each";
  const overrides = isInherited ? heirsIn(tree, community).map((heir) => [...heir, ...below]) : [];
  return { kind, name, community, paths: [path, ...overrides] };
}

/** Finds the part's name in the full name of an asset or of a result, such as `home_1.battery.charge`. */
function fullNamePattern(tree: Tree, { kind, name, community }: Part): RegExp | undefined {
  const scope = community
    .slice(1)
    .map((each) => `${escapeRegExp(each)}\\.`)
    .join("");
  const others = ["shared", ...Object.keys(treeAt(tree, "assets"))].map(escapeRegExp).join("|");
  const before = {
    asset: "",
    members: scope,
    shared: `${scope}shared\\.`,
    each: `${scope}(?!(?:${others})\\.)[^.]+\\.`,
  };
  if (kind === undefined || kind === "bus" || kind === "own bus" || kind === "templates") return undefined;
  return new RegExp(
    `(?<=^${before[kind]})${escapeRegExp(name)}(?=${kind === "members" ? "(?:_\\d+)?" : ""}(?:[.*]|$))`,
  );
}

interface References {
  values: Change[];
  keys: [Path, string][];
}

/** The values and the keys that name a part, each with what it becomes under the new name. */
function referencesTo(schema: Schema, tree: Tree, part: Part, name: string): References {
  const isAt = (path: Path, test: (field: Field) => boolean) => possibleFieldsAt(schema, tree, path).some(test);
  const pattern = fullNamePattern(tree, part);
  const inFullName = (text: string) => (pattern ? text.replace(pattern, () => name) : text);
  const alone = (text: string) => (text === part.name ? name : text);
  // A member's assets name that member's own buses and assets, and not those of the system.
  const namesBus = (path: Path) =>
    isInMember(path)
      ? part.kind === "own bus" && part.paths.some((each) => startsWith(path, each.slice(0, -2)))
      : part.kind === "bus";

  const followValue = (path: Path, text: string): string => {
    if (namesBus(path) && isAt(path, ({ bus, entries }) => bus !== undefined && !entries)) return alone(text);
    if (part.kind === "templates")
      return startsWith(path, part.community) && path.at(-1) === "like" ? alone(text) : text;
    if (!isAt(path, ({ role }) => role === "asset_names")) return text;
    const isSibling = (part.kind === "each" || part.kind === "shared") && startsWith(path, part.community);
    return isSibling && text === part.name ? name : inFullName(text);
  };
  const inPath = (key: string) => {
    const path = part.paths.find((each) => new RegExp(`^${escapeRegExp(dotted(each))}(?:[.*]|$)`).test(key));
    if (path) return dotted([...path.slice(0, -1), name]) + key.slice(dotted(path).length);
    return key.replace(/(?<=^assets\.).*/s, inFullName);
  };
  const followKey = (map: Path, key: string): string => {
    if (namesBus(map) && isAt(map, ({ bus, entries }) => bus !== undefined && entries !== undefined)) return alone(key);
    if (isAt(map, ({ role }) => role === "path_keys")) return inPath(key);
    if (isAt(map, ({ role }) => role === "asset_keys")) return inFullName(key);
    const isByMember = ["ownership_shares", "sharing_keys"].some(
      (each) => dotted(map) === dotted([...part.community, each]),
    );
    return part.kind === "members" && isByMember && key.replace(/_\d+$/, "") === part.name
      ? name + key.slice(part.name.length)
      : key;
  };

  const found: References = { values: [], keys: [] };
  const seen = new Set<string>();
  for (const { path, value } of part.kind ? leaves(tree) : []) {
    const follow = (each: Value): Value => {
      const text = inline(each);
      const followed = text.includes(part.name) ? followValue(path, text) : text;
      return followed === text ? each : followed;
    };
    const followed = Array.isArray(value) ? value.map(follow) : follow(value);
    if (inline(followed) !== inline(value)) found.values.push([path, followed]);
    for (const [depth, key] of path.entries()) {
      const at = path.slice(0, depth + 1);
      if (!key.includes(part.name) || seen.has(JSON.stringify(at))) continue;
      seen.add(JSON.stringify(at));
      const next = followKey(path.slice(0, depth), key);
      if (next !== key) found.keys.push([at, next]);
    }
  }
  return found;
}

/** Renames a key, and all that refers to it. `tree` is the text over `base`. */
export function withName(schema: Schema, text: string, tree: Tree, path: Path, name: string, base: Tree = {}): string {
  const part = partAt(tree, path);
  const { values, keys } = referencesTo(schema, tree, part, name);
  // Inner keys come first, while the paths to them still hold.
  const names = [...keys, ...part.paths.map((each): [Path, string] => [each, name])].sort(
    ([one], [other]) => other.length - one.length,
  );
  const wanted = names.reduce(
    (sofar, [at, to]) => {
      const value = valueAt(sofar, at);
      return value === undefined
        ? sofar
        : withChanges(sofar, [
            [at, undefined],
            [[...at.slice(0, -1), to], value],
          ]);
    },
    withChanges(tree, values),
  );
  return rewritten(renamed(text, names), base, wanted);
}

/** Removes a part with what only makes sense beside it: members' values for it, and the overrides of its fields. */
export function removal(schema: Schema, tree: Tree, path: Path): Change[] {
  const part = partAt(tree, path);
  const overrides = part.paths.slice(1).filter((each) => textAt(tree, ...each, "type") === "");
  // A weight in a constraint stays, and is reported, since dropping it would quietly change the constraint.
  const keys = referencesTo(schema, tree, part, `${part.name}_`).keys.map(([at]) => at);
  const dependent = keys.filter((at) => part.kind !== "bus" && at[0] !== "constraints");
  return [path, ...overrides, ...dependent].map((each): Change => [each, undefined]);
}

/** The file of members that names a part. The page cannot edit that file, so the part has to keep its name. */
export function tableNaming(tree: Tree, tables: MemberTables, path: Path): string | undefined {
  const { kind, name, community } = partAt(tree, path);
  return communityPaths(tree)
    .filter((each) => startsWith(each, community))
    .flatMap((each) => memberTable(tree, each, tables) ?? [])
    .find(({ keys, rows }) =>
      kind === "each"
        ? keys.some((key) => key.split(".")[0] === name.toLowerCase())
        : rows.some((row) => (kind === "bus" ? row.bus : kind === "templates" ? row.like : undefined) === name),
    )?.file;
}
