/** Adding, renaming and describing the parts of a system. */
import { freeName } from "../wording";
import { type Change, changed, inline, renamed } from "./text";
import { isTree, leaves, type Path, textAt, type Tree, treeAt, type Value, valueAt } from "./tree";

const storage = { size: { capex: 250, life: 15 }, charge_rate: 0.5, discharge_rate: 0.5 };

/** Bare numbers, so that they hold in any currency. Types that are not here start with their required keys empty. */
const starters = new Map<string, Tree>([
  ["demand", { power: { shape: "household", annual_energy: "4 MWh" } }],
  ["source", { size: "100 kW", cost: 0.3 }],
  ["converter", { efficiency: "90%", size: { capex: 100, life: 20 } }],
  ["storage", { round_trip: "90%", ...storage }],
  ["grid", { import: { price: 0.3 }, export: { price: 0.06 } }],
  ["line", { size: "100 kW", efficiency: "98%" }],
  ["pv", { tilt: 30, size: { max: "100 kW", capex: 900, life: 25 } }],
  ["wind", { hub_height: "80 m", size: { max: "1 MW", capex: 1800, life: 20 } }],
  ["hydro", { flow: "1 m3/s", head: "5 m", size: "40 kW" }],
  ["pumped_hydro", { size: "1 MWh", power: "200 kW" }],
  ["power_to_gas", storage],
  ["biogas", { delivery: "1 t", every: "24 h", methane_yield: "100 m3/t", size: "2 MWh" }],
  ["heat_pump", { sink_temperature: 45, size: { capex: 900, life: 20 } }],
  ["solar_collector", { size: { max: "100 kW", capex: 280, life: 25 } }],
  ["solar_thermal", { size: "1 MW", efficiency: "38%", field: { size: "4 MW" } }],
  ["vehicle", { size: "60 kWh", power: "11 kW", away: { daily: { "08:00": 1, "17:00": 0 } }, trip_energy: "10 kWh" }],
  ["fixed_cost", { opex: 1000 }],
]);

const links = ["converter", "line", "heat_pump"];

/** `owner` is `assets`, or a place in a community, where assets name no bus. */
export function newAsset(tree: Tree, owner: Path, type: string): { path: Path; changes: Change[] } {
  const path = [...owner, freeName(type, Object.keys(treeAt(tree, ...owner)))];
  const asset = (ends: Tree): Change => [path, { type, ...ends, ...starters.get(type) }];
  if (owner[0] !== "assets" || type === "fixed_cost") return { path, changes: [asset({})] };
  const buses = Object.keys(treeAt(tree, "buses"));
  const [from = "power", to = freeName(type === "line" ? "far_end" : "heat", buses)] = buses;
  const ends: Tree = links.includes(type) ? { from, to } : { bus: from };
  const missing = Object.values(ends)
    .map(inline)
    .filter((bus) => !buses.includes(bus));
  const added = missing.map((bus): Change => [["buses", bus], { carrier: bus === "heat" ? "heat" : "electricity" }]);
  return { path, changes: [...added, asset(ends)] };
}

export function namesBus(path: Path): boolean {
  const key = path.at(-1) ?? "";
  return key === "bus" || (["from", "to"].includes(key) && (path.length === 3 || path.at(-2) === "extraction"));
}

const assetKeys = ["charge_from", "availability_of", "assets", "grids"];

/** Renames a key. For a bus or an asset, it follows the keys that name it. */
export function withName(text: string, tree: Tree, path: Path, name: string): string {
  const earlier = path.at(-1) ?? "";
  const [group] = path;
  const changes: Change[] = [];
  const keys: [Path, string][] = [];
  for (const leaf of path.length === 2 ? leaves(tree) : []) {
    const refers = group === "buses" ? namesBus(leaf.path) : assetKeys.includes(leaf.path.at(-1) ?? "");
    const follow = (value: Value) => (inline(value) === earlier ? name : value);
    if (refers && [leaf.value].flat().some((value) => follow(value) !== value))
      changes.push([leaf.path, Array.isArray(leaf.value) ? leaf.value.map(follow) : name]);
    // Some maps are keyed by a bus, by an asset's flow, or by a path.
    const maps = group === "buses" ? ["byproducts", "inputs"] : ["flows", "sizes", "updates"];
    const place = leaf.path.findIndex((key, index) => index > 1 && maps.includes(key)) + 1;
    const key = place > 0 ? (leaf.path[place] ?? "") : "";
    const prefix = leaf.path[place - 1] === "updates" ? "assets." : "";
    if (`${key}.`.startsWith(`${prefix}${earlier}.`))
      keys.push([leaf.path.slice(0, place + 1), prefix + name + key.slice((prefix + earlier).length)]);
  }
  return [...keys, [path, name] as const].reduce((sofar, [at, to]) => renamed(sofar, at, to), changed(text, changes));
}

/** The assets that a member has from `each` and from its template. */
export function inheritedAssets(tree: Tree, member: string): Tree {
  const community = treeAt(tree, "community");
  const template = treeAt(community, "templates", textAt(community, "members", member, "like"));
  const typed = Object.entries(template).filter(([, asset]) => textAt(asset, "type") !== "");
  return { ...treeAt(community, "each"), ...Object.fromEntries(typed) };
}

function seriesNote(series: Value | undefined): string {
  if (!isTree(series)) return Array.isArray(series) ? "listed values" : inline(series);
  return inline(series.file) || inline(series.annual_energy) || "varies";
}

/** A few words for an asset's card. */
export function assetNote(asset: Value): string {
  const type = textAt(asset, "type");
  if (type === "demand") return seriesNote(valueAt(asset, ["power"]));
  if (type === "grid") return textAt(asset, "market") === "true" ? "market" : "";
  const key = ["size", "panels", "turbines", "area"].find((each) => valueAt(asset, [each]) !== undefined) ?? "size";
  const size = valueAt(asset, [key]);
  const amount = isTree(size) ? inline(size.fixed) : inline(size);
  if (isTree(size) && amount === "") return "to be sized";
  return key === "panels" || key === "turbines" ? `${amount} ${key}` : amount;
}
