/** A scenario over the files that it extends. Forms show the whole, and an edit goes into the scenario's own text. */
import { changed, readScenario } from "./text";
import { type Change, changesBetween, isSame, isTree, type Tree, treeAt, valueAt, withChanges } from "./tree";

/** The keys of which a series has exactly one. */
const origins = "file series by_period value values daily weekly monthly shape heating weather".split(" ");
const replacedWhole = ["daily", "weekly", "monthly", "escalation", "carbon_escalation", "installed"];

/** Whether a map describes something else than the one that it overrides. `src/input/yaml/extension.cpp` has the rule. */
function replaces(key: string, base: Tree, own: Tree): boolean {
  const differs = (one: unknown, other: unknown) => one !== undefined && other !== undefined && one !== other;
  const originOf = (map: Tree) => origins.find((origin) => origin in map);
  return replacedWhole.includes(key) || differs(base.type, own.type) || differs(originOf(base), originOf(own));
}

/** `outer` is the key of these maps, which is empty for whole scenarios. */
export function mergedOver(base: Tree, own: Tree, outer = ""): Tree {
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(own)) {
    const earlier = merged.get(key);
    if (earlier !== undefined && value === null) {
      if (outer !== "buses") merged.delete(key);
    } else {
      const isMerged = isTree(earlier) && isTree(value) && (outer === "" || !replaces(key, earlier, value));
      merged.set(key, isMerged ? mergedOver(earlier, value, key) : value);
    }
  }
  return Object.fromEntries(merged);
}

/** What has to be laid over `base` to give `wanted`. Keys that `own` already repeats from the base stay. */
function overlay(base: Tree, wanted: Tree, own: Tree, isTop: boolean): Tree {
  const keys = new Set([...Object.keys(wanted), ...Object.keys(base)]);
  return Object.fromEntries(
    [...keys].flatMap((key) => {
      const [earlier, value, written] = [base, wanted, own].map((tree) => valueAt(tree, [key]));
      if (value === undefined) return [[key, null] as const];
      if (written === undefined && isSame(earlier, value)) return [];
      const isMerged = isTree(earlier) && isTree(value) && (isTop || !replaces(key, earlier, value));
      return [[key, isMerged ? overlay(earlier, value, treeAt(written), false) : value] as const];
    }),
  );
}

/** Changes a text as little as it takes for it to give `wanted` over its base. */
export function rewritten(text: string, base: Tree, wanted: Tree): string {
  const own = readScenario(text).tree ?? {};
  return changed(text, changesBetween(own, overlay(base, wanted, own, true)));
}

export function edited(text: string, base: Tree, changes: Change[]): string {
  if (Object.keys(base).length === 0) return changed(text, changes);
  return rewritten(text, base, withChanges(mergedOver(base, readScenario(text).tree ?? {}), changes));
}
