/** What a revision has changed, in words. */
import { pathLabel } from "./labels";
import { inline, readScenario } from "./text";
import { type Change, changesBetween, dotted, isSame, isTree, type Tree, type Value, valueAt } from "./tree";

export function shortened(value: Value | undefined, longest = 60): string {
  const text = inline(value) || "not set";
  return text.length > longest ? `${text.slice(0, longest - 1)}…` : text;
}

function describe(before: Tree, after: Tree, changes: Change[]): string[] {
  // A map that goes, while an equal one comes beside it, has been renamed.
  const isRenaming = ([gone, value]: Change, [come, added]: Change) =>
    value === undefined &&
    isTree(added) &&
    valueAt(before, come) === undefined &&
    dotted(gone.slice(0, -1)) === dotted(come.slice(0, -1)) &&
    isSame(valueAt(before, gone), added);
  return changes.flatMap((change) => {
    const [path, value] = change;
    const [label, earlier] = [pathLabel(after, path), valueAt(before, path)];
    const [successor] = changes.find((other) => isRenaming(change, other)) ?? [];
    if (successor) return `Renamed ${label} to ${successor.at(-1) ?? ""}`;
    if (changes.some((other) => isRenaming(other, change))) return [];
    if (value === undefined) return `Removed ${label}`;
    if (earlier === undefined) return isTree(value) ? `Added ${label}` : `${label}: ${shortened(value)}`;
    return `${label}: ${shortened(earlier)} → ${shortened(value)}`;
  });
}

/** `earlier` is absent for the first revision. */
export function changesInWords(earlier: string | undefined, text: string): string[] {
  if (earlier === undefined) return ["Created"];
  const [before, after] = [earlier, text].map((each) => readScenario(each).tree);
  if (!after) return ["Left the text unreadable"];
  if (!before) return ["Made the text readable again"];
  const changes = describe(before, after, changesBetween(before, after));
  return changes.length > 0 ? changes : ["Only comments or layout"];
}
