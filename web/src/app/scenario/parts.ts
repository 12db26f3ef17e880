/** Adding and describing the parts of a system. */
import { freeName } from "../wording";
import { type AssetType, assetType } from "./asset-types";
import { memberSettings, wholeMember } from "./communities";
import type { Schema } from "./schema";
import { inline } from "./text";
import { type Change, dotted, isTree, type Path, textAt, type Tree, treeAt, type Value, valueAt } from "./tree";

const electricity = "electricity";

/** A bus's carrier by its usual name. It is empty if the bus states none, and its name tells nothing. */
export function carrierOf(schema: Schema, name: string, bus: Value): string {
  const stated = textAt(bus, "carrier");
  const word = (stated || name).trim().toLowerCase().replaceAll(" ", "_");
  return Object.entries(schema["x-carriers"] ?? {}).find(([, words]) => words.includes(word))?.[0] ?? stated;
}

/** Chooses the buses of a new asset by their carriers, and adds those that are missing. */
class Wiring {
  readonly added: Change[] = [];
  private readonly used: string[] = [];

  /** `system` has the `buses` and `assets` to choose among, and new buses go below `home`. */
  constructor(
    private readonly schema: Schema,
    private readonly system: { buses: Tree; assets: Tree },
    private readonly home: Path,
  ) {}

  /** A bus with a demand comes first, since the others are often a plant's own, such as that of its collectors. */
  busFor(carrier: string): string {
    const { schema, system } = this;
    // A line needs one voltage at both of its ends.
    const hasVoltageOfFirst = (bus: Value) =>
      carrier !== electricity ||
      this.used.every((first) => textAt(system.buses, first, "voltage") === textAt(bus, "voltage"));
    const having = (wanted: string) =>
      Object.entries(system.buses).flatMap(([name, bus]) =>
        carrierOf(schema, name, bus) === wanted && !this.used.includes(name) && hasVoltageOfFirst(bus) ? [name] : [],
      );
    const fitting = [...having(carrier), ...(carrier === electricity ? having("") : [])];
    const served = Object.values(system.assets)
      .filter((asset) => assetType(schema, textAt(asset, "type"))?.category === "demand")
      .map((asset) => textAt(asset, "bus"));
    const wanted = carrier !== electricity ? carrier : this.used.length > 0 ? "far_end" : "power";
    const name = fitting.find((bus) => served.includes(bus)) ?? fitting[0] ?? this.addBus(wanted, { carrier });
    this.used.push(name);
    return name;
  }

  addBus(wanted: string, bus: Tree): string {
    const name = freeName(wanted, [...Object.keys(this.system.buses), ...this.used]);
    this.added.push([[...this.home, name], bus]);
    return name;
  }

  /** Unless its type says otherwise, an asset stands on electricity, and a converter makes heat from it. */
  busesOf(type: AssetType): Tree {
    const keys = type.ends ?? (type.home ? [dotted(type.home.path)] : []);
    const usual = (index: number) => (index > 0 && type.category !== "line" ? "heat" : electricity);
    return Object.fromEntries(keys.map((key, index) => [key, this.busFor(type.carriers?.[key] ?? usual(index))]));
  }
}

/** An asset of the feeder leads from the slack bus, which is made if there is none, to a new bus. */
function feederEnds(tree: Tree, wiring: Wiring, [input, output]: [string, string]): Tree {
  const slack = textAt(tree, "network", "slack");
  const from = slack || wiring.busFor(electricity);
  if (!slack) wiring.added.push([["network", "slack"], from]);
  if (valueAt(tree, ["buses", from, "voltage"]) === undefined) wiring.added.push([["buses", from, "voltage"], "20 kV"]);
  return { [input]: from, [output]: wiring.addBus("low_voltage", { carrier: electricity, voltage: "400 V" }) };
}

/** `owner` is `assets`, or a place in a community. Missing buses are added too. */
export function newAsset(schema: Schema, tree: Tree, owner: Path, type: AssetType): { path: Path; changes: Change[] } {
  const complete = (taken: string[], wiring: Wiring, buses: Tree) => {
    const path = [...owner, freeName(type.name, taken)];
    return {
      path,
      changes: [...wiring.added, [path, { type: type.name, ...buses, ...type.starter }] satisfies Change],
    };
  };
  if (owner[0] === "assets") {
    const assets = treeAt(tree, "assets");
    const wiring = new Wiring(schema, { buses: treeAt(tree, "buses"), assets }, ["buses"]);
    const buses = type.needs_feeder && type.ends ? feederEnds(tree, wiring, type.ends) : wiring.busesOf(type);
    return complete(Object.keys(assets), wiring, buses);
  }
  // The community fills in a member's bus for electricity.
  const member = wholeMember(tree, owner);
  const system = { buses: { [electricity]: {}, ...treeAt(member, "buses") }, assets: member };
  const wiring = new Wiring(schema, system, [...owner, "buses"]);
  const named = Object.entries(wiring.busesOf(type)).filter(([, bus]) => bus !== electricity);
  return complete([...Object.keys(member), ...memberSettings, "grid", "pool"], wiring, Object.fromEntries(named));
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
