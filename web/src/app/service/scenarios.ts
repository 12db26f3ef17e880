import { changed, readScenario } from "../scenario/text";
import { textAt } from "../scenario/tree";
import { api, call, get } from "./client";
import type { StoredScenario } from "./types";

/** Stores a new scenario, under a name that none of the user's others has. */
export async function addScenario(text: string, fallbackName: string): Promise<StoredScenario> {
  const taken = await get<StoredScenario[]>(api`scenarios`);
  const { tree } = readScenario(text);
  const wanted = (textAt(tree, "name") || fallbackName).slice(0, 190);
  let name = wanted;
  for (let copy = 2; taken.some((other) => other.name === name); copy++) name = `${wanted} (${copy})`;
  const scenario = tree && name !== wanted ? changed(text, [[["name"], name]]) : text;
  return call<StoredScenario>("POST", api`scenarios`, { name, scenario });
}

/** Without `revision`, it is the latest. */
export function fetchScenario(id: string, revision?: number): Promise<Required<StoredScenario>> {
  return get(revision === undefined ? api`scenarios/${id}` : api`scenarios/${id}?revision=${revision}`);
}
