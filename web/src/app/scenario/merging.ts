/** Joins two versions of a scenario that were both edited from one base. */
import { changed, commentsOf, readScenario } from "./text";
import {
  type Change,
  changesBetween,
  isSame,
  isTree,
  type Path,
  startsWith,
  type Tree,
  type Value,
  valueAt,
  withChanges,
} from "./tree";

export type Side = "mine" | "theirs";
export type Versions = Record<Side | "base", string>;

/** A field that both sides have changed, each in its own way. The path is empty for lines of the text. */
export interface Conflict extends Record<Side, Value | undefined> {
  path: Path;
}

/** For texts that cannot be merged by their fields: the lines that each has and the other has not. */
function conflictOfLines(mine: string[], theirs: string[]): Conflict {
  const only = (lines: string[], others: string[]) => lines.filter((line) => !others.includes(line)).join("\n");
  return { path: [], mine: only(mine, theirs), theirs: only(theirs, mine) };
}

function conflictsOfFields(base: Tree, mine: Tree, theirs: Tree): Conflict[] {
  const theirPaths = changesBetween(base, theirs).map(([path]) => path);
  const paths = changesBetween(base, mine).flatMap(([path]) =>
    theirPaths.flatMap((other) => (startsWith(path, other) ? [other] : startsWith(other, path) ? [path] : [])),
  );
  return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()].flatMap((path) => {
    const conflict = { path, mine: valueAt(mine, path), theirs: valueAt(theirs, path) };
    return isSame(conflict.mine, conflict.theirs) ? [] : [conflict];
  });
}

/** Where both sides have added a section, their keys in it are merged, as if the base had had it empty. */
function withNewSections(base: Tree, mine: Tree, theirs: Tree): Tree {
  const isNew = (key: string) => !(key in base) && [mine, theirs].every((tree) => isTree(tree[key]));
  return {
    ...base,
    ...Object.fromEntries(
      Object.keys(mine)
        .filter(isNew)
        .map((key) => [key, {}]),
    ),
  };
}

/** The text has the edits of both sides. Where these conflict, it has the winner's. */
export function merged(versions: Versions, winner: Side): { text: string; conflicts: Conflict[] } {
  if (versions.mine === versions.base || versions.mine === versions.theirs)
    return { text: versions.theirs, conflicts: [] };
  if (versions.theirs === versions.base) return { text: versions.mine, conflicts: [] };
  const [written, mine, theirs] = [versions.base, versions.mine, versions.theirs].map(
    (text) => readScenario(text).tree,
  );
  if (!written || !mine || !theirs)
    return {
      text: versions[winner],
      conflicts: [conflictOfLines(versions.mine.split("\n"), versions.theirs.split("\n"))],
    };

  const base = withNewSections(written, mine, theirs);
  const conflicts = conflictsOfFields(base, mine, theirs);
  const settled = conflicts.map((conflict): Change => [conflict.path, conflict[winner]]);
  const own = changesBetween(base, mine).filter(([path]) => !conflicts.some((each) => startsWith(path, each.path)));
  const wanted = withChanges(theirs, [...own, ...settled]);

  // Comments have no path, so the fields are written into the text of the side that has changed them.
  const comments = {
    base: commentsOf(versions.base),
    mine: commentsOf(versions.mine),
    theirs: commentsOf(versions.theirs),
  };
  const hasChanged = (side: Side) => !isSame(comments[side], comments.base);
  const areContested = hasChanged("mine") && hasChanged("theirs") && !isSame(comments.mine, comments.theirs);
  const side = areContested ? winner : hasChanged("mine") ? "mine" : "theirs";
  return {
    text: changed(versions[side], changesBetween({ mine, theirs }[side], wanted)),
    conflicts: areContested ? [...conflicts, conflictOfLines(comments.mine, comments.theirs)] : conflicts,
  };
}
