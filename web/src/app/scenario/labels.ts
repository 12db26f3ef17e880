/** Paths of a scenario in words, such as "battery · Investment". */
import { labelFor } from "../wording";
import { communityOf, holderOf } from "./communities";
import { type Path, type Tree, undotted } from "./tree";

/** The user's own names at the start of a path, and the keys that follow them. */
function namesAndKeys(path: Path): [string[], Path] {
  if (["assets", "buses", "series"].includes(path[0] ?? "") && path.length > 1)
    return [path.slice(1, 2), path.slice(2)];
  const community = communityOf(path);
  const holder = holderOf(path);
  if (!community || !holder || path.length <= community.length + 1) return [[], path];
  const owner = holder.slice(-1).filter((name) => name !== "each" || holder.length > community.length + 1);
  const named = holder.length + 1;
  return [[...community.slice(1), ...owner, ...path.slice(holder.length, named)], path.slice(named)];
}

/** A key that is itself a path, as in a stage, is put into words too. */
export function pathLabel(tree: Tree, path: Path): string {
  const [names, keys] = namesAndKeys(path);
  const words = keys
    .filter((key, index) => key !== "size" || index === keys.length - 1)
    .map((key) => (/^[a-z]+\./.test(key) ? overrideLabel(tree, key) : labelFor(key)));
  return [...names, ...words].join(" · ");
}

/** `key` is a path with dots, and ends in `*` if its value is a factor. */
export function overrideLabel(tree: Tree, key: string): string {
  const path = undotted(tree, key.replace(/\*$/, ""));
  return (path.length > 1 ? pathLabel(tree, path) : key) + (key.endsWith("*") ? " (factor)" : "");
}
