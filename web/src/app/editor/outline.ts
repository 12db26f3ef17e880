/** What a scenario takes from other files: the scenarios that it extends, and its tables of members. */
import { useCallback, useMemo } from "react";
import { communityPaths, type MemberTables } from "../scenario/communities";
import { mergedOver } from "../scenario/extension";
import { type Change, type Tree, valueAt, withChanges } from "../scenario/tree";
import { api, call } from "../service/client";
import { useAnswer } from "../service/hooks";

interface Outline {
  scenario?: Tree;
  tables?: MemberTables;
}

const nothing = {};

/** Asks about a scenario that has only these keys, so the answer holds while the rest is edited. */
function useOutline(keys: Change[], uploads: unknown): Outline | undefined {
  const scenario = JSON.stringify(withChanges({}, keys));
  const ask = useCallback(
    async (signal: AbortSignal) =>
      uploads && scenario !== "{}" ? call<Outline>("POST", api`outline`, { scenario }, signal) : undefined,
    [scenario, uploads],
  );
  const { value, errors } = useAnswer(ask, 50);
  return scenario === "{}" ? nothing : (value ?? (errors && nothing));
}

/** `uploads` is given since a file that comes or goes changes the answer. */
export function useWhole(own: Tree, uploads: unknown) {
  const outline = useOutline([[["extend"], own.extend]], uploads);
  const base = outline?.scenario ?? nothing;
  const tree = useMemo(() => mergedOver(base, own), [base, own]);
  const named = communityPaths(tree).map((path): Change => [[...path, "table"], valueAt(tree, [...path, "table"])]);
  const tables = useOutline(named, uploads)?.tables ?? nothing;
  return { base, tree, tables, isLoading: outline === undefined };
}
