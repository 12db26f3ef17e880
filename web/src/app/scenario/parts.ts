/** Adding, renaming and describing the parts of a system. */
import { freeName } from "../wording";
import type { AssetType } from "./asset-types";
import { possibleFieldsAt } from "./fields";
import type { Field, Schema } from "./schema";
import { type Change, changed, inline, renamed } from "./text";
import { dotted, isTree, leaves, type Path, type Tree, treeAt, type Value, valueAt } from "./tree";

/** The first bus of the scenario for an asset on one bus, and the first two for one between buses. */
function firstBuses(type: AssetType, buses: string[]): Tree {
  const [first = "power", second = freeName(type.category === "line" ? "far_end" : "heat", buses)] = buses;
  if (type.ends) return { [type.ends[0]]: first, [type.ends[1]]: second };
  return type.home ? { [dotted(type.home.path)]: first } : {};
}

/** A transformer stands on a feeder. It leads from the slack bus, which is made if there is none, to a new bus. */
function feederEnds(tree: Tree, buses: string[]): { ends: Tree; changes: Change[] } {
  const slack = valueAt(tree, ["network", "slack"]);
  const from = slack === undefined ? (buses[0] ?? "power") : inline(slack);
  const to = freeName("low_voltage", buses);
  const changes: Change[] = [[["buses", to], { carrier: "electricity", voltage: "400 V" }]];
  if (slack === undefined) changes.push([["network", "slack"], from]);
  if (valueAt(tree, ["buses", from, "voltage"]) === undefined) changes.push([["buses", from, "voltage"], "20 kV"]);
  return { ends: { from, to }, changes };
}

/** `owner` is `assets`, or a place in a community, where assets name no bus. Missing buses are added too. */
export function newAsset(tree: Tree, owner: Path, type: AssetType): { path: Path; changes: Change[] } {
  const path = [...owner, freeName(type.name, Object.keys(treeAt(tree, ...owner)))];
  const buses = Object.keys(treeAt(tree, "buses"));
  if (type.name === "transformer" && owner[0] === "assets") {
    const { ends, changes } = feederEnds(tree, buses);
    return { path, changes: [...changes, [path, { type: type.name, ...ends, ...type.starter }]] };
  }
  const ends = owner[0] === "assets" ? firstBuses(type, buses) : {};
  const missing = Object.values(ends)
    .map(inline)
    .filter((bus) => !buses.includes(bus));
  const added = missing.map((bus): Change => [["buses", bus], { carrier: bus === "heat" ? "heat" : "electricity" }]);
  return { path, changes: [...added, [path, { type: type.name, ...ends, ...type.starter }]] };
}

/** Renames a key. If it is a bus or an asset, the values and keys that refer to it are renamed too. */
export function withName(schema: Schema, text: string, tree: Tree, path: Path, name: string): string {
  const earlier = path.at(-1) ?? "";
  const isBus = path[0] === "buses";
  const isAt = (at: Path, test: (field: Field) => boolean) => possibleFieldsAt(schema, tree, at).some(test);
  const valueRefers = ({ bus, entries, role }: Field) =>
    isBus ? bus !== undefined && !entries : role === "asset_names";
  const keysRefer = ({ bus, entries, role }: Field) =>
    isBus ? bus !== undefined && entries !== undefined : role === "asset_keys";
  const hasPathKeys = (at: Path) =>
    isAt(at, ({ role }) => role === "path_keys") || isAt(at.slice(0, -1), ({ role }) => role === "path_keys_by_name");
  const follow = (value: Value) => (inline(value) === earlier ? name : value);
  const changes: Change[] = [];
  const keys: [Path, string][] = [];
  for (const leaf of path.length === 2 ? leaves(tree) : []) {
    if ([leaf.value].flat().some((value) => follow(value) !== value) && isAt(leaf.path, valueRefers))
      changes.push([leaf.path, Array.isArray(leaf.value) ? leaf.value.map(follow) : name]);
    const depth = leaf.path.findIndex(
      (key, index) =>
        key.includes(earlier) &&
        (isAt(leaf.path.slice(0, index), keysRefer) || (!isBus && hasPathKeys(leaf.path.slice(0, index)))),
    );
    const key = leaf.path[depth];
    if (key === undefined) continue;
    const prefix = hasPathKeys(leaf.path.slice(0, depth)) ? "assets." : "";
    if (`${key}.`.startsWith(`${prefix}${earlier}.`))
      keys.push([leaf.path.slice(0, depth + 1), prefix + name + key.slice((prefix + earlier).length)]);
  }
  return [...keys, [path, name] as const].reduce((sofar, [at, to]) => renamed(sofar, at, to), changed(text, changes));
}

function seriesNote(series: Value | undefined): string {
  if (!isTree(series)) return Array.isArray(series) ? "listed values" : inline(series);
  return inline(series.file) || inline(series.annual_energy) || "varies";
}

/** A few words for an asset's card. */
export function assetNote(type: AssetType, asset: Value): string {
  const key = type.card_keys.find((each) => valueAt(asset, [each]) !== undefined);
  if (key === undefined) return "";
  const value = valueAt(asset, [key]);
  const field = type.section.fields.get(key);
  if (field?.varying) return seriesNote(value);
  if (field?.flag) return inline(value) === "true" ? key : "";
  const amount = isTree(value) ? inline(value.fixed) : inline(value);
  if (isTree(value) && amount === "") return "to be sized";
  return field?.whole ? `${amount} ${key}` : amount;
}
