/** What the diagram shows, and where. Buses are upright bars, and each asset has a row of its own beside them. */
import { extent } from "../../numbers";
import { counted, labelFor } from "../wording";
import { type AssetType, assetType, assetTypes, type BusKey, gridType } from "./asset-types";
import { assetNote } from "./parts";
import type { Schema } from "./schema";
import { dotted, type Path, textAt, type Tree, treeAt, type Value } from "./tree";

export interface Bar {
  name: string;
  carrier: string;
  path: Path;
}

export interface Wire {
  /** The index of a bar. */
  bar: number;
  flow: "feeds" | "draws" | "both";
}

export interface Card {
  name: string;
  /** Undefined for a member, and for an asset whose type is missing or unknown. */
  type?: AssetType;
  isMember?: boolean;
  note: string;
  path: Path;
  wires: Wire[];
}

/** For an asset without a known type, a key counts as in the first type that declares it. Sources come first. */
function anyBusKeys(schema: Schema): BusKey[] {
  const types = assetTypes(schema);
  const keys = [...types.filter(({ category }) => category === "source"), ...types].flatMap(({ busKeys }) => busKeys);
  return keys.filter((key) => keys.find(({ path }) => dotted(path) === dotted(key.path)) === key);
}

/** Inputs are drawn above outputs, and further buses below the main ones. */
const wireRank = ({ direction, isMap }: BusKey) => 2 * ["both", "draws", "feeds"].indexOf(direction) + Number(isMap);

/** `home` is the bar of the member or the pool, for an asset in a community. */
function assetCard(schema: Schema, path: Path, asset: Value, bars: Bar[], home?: number): Card {
  const type = assetType(schema, textAt(asset, "type"));
  const named = [...(type?.busKeys ?? anyBusKeys(schema))]
    .sort((one, other) => wireRank(one) - wireRank(other))
    .flatMap((key) =>
      (key.isMap ? Object.keys(treeAt(asset, ...key.path)) : [textAt(asset, ...key.path)]).map((bus): Wire => ({
        bar: bars.findIndex((bar) => bar.path[0] === "buses" && bar.name === bus),
        flow: type?.category === "line" ? "both" : key.direction,
      })),
    );
  const implied: Wire[] = home === undefined ? [] : [{ bar: home, flow: type?.home?.direction ?? "feeds" }];
  const note = type
    ? [type.label, assetNote(type, asset)].filter(Boolean).join(" · ")
    : labelFor(textAt(asset, "type"));
  return { name: path.at(-1) ?? "", type, note, path, wires: [...implied, ...named].filter(({ bar }) => bar >= 0) };
}

function communityCards(schema: Schema, community: Tree, bars: Bar[]): Card[] {
  const [home, pool] = [bars.length - 2, bars.length - 1];
  const both = (bar: number): Wire => ({ bar, flow: "both" });
  const group = (key: string, bar: number) =>
    Object.entries(treeAt(community, key)).map(([name, asset]) =>
      assetCard(schema, ["community", key, name], asset, bars, bar),
    );
  const members = Object.entries(treeAt(community, "members")).map(([name, member]) => ({
    name,
    isMember: true,
    note: counted(Number(textAt(member, "count")) || 1, "member"),
    path: ["community", "members", name],
    wires: [both(home), both(pool)],
  }));
  const grid = {
    name: "grid",
    type: gridType(schema),
    note: "For all members",
    path: ["community", "grid"],
    wires: [both(pool)],
  };
  return [...group("each", home), ...members, ...group("shared", pool), grid];
}

/** A line that is drawn straight from one bar to another. */
export interface Span {
  card: Card;
  from: number;
  to: number;
  row: number;
}

/** With more lines than this, their cards and wires would hide the network. */
const mostLineCards = 3;

/** Puts each line into the first row in which it overlaps no other. */
function packedSpans(lines: Card[]): Span[] {
  const ends: number[] = [];
  return lines
    .map((card) => ({ card, ends: extent(card.wires.map((wire) => wire.bar)) }))
    .sort((one, other) => one.ends[0] - other.ends[0] || one.ends[1] - other.ends[1])
    .map(({ card, ends: [from, to] }) => {
      const row = [...ends, -1].findIndex((end) => end < from);
      ends[row] = to;
      return { card, from, to, row };
    });
}

export function readNetwork(schema: Schema, tree: Tree): { bars: Bar[]; left: Card[]; right: Card[]; spans: Span[] } {
  const bars = Object.entries(treeAt(tree, "buses")).map(([name, bus]) => ({
    name,
    carrier: textAt(bus, "carrier"),
    path: ["buses", name],
  }));
  const isCommunity = "community" in tree;
  if (isCommunity) bars.push(...["each member", "pool"].map((name) => ({ name, carrier: "", path: ["community"] })));
  const all = [
    ...Object.entries(treeAt(tree, "assets")).map(([name, asset]) => assetCard(schema, ["assets", name], asset, bars)),
    ...(isCommunity ? communityCards(schema, treeAt(tree, "community"), bars) : []),
  ];
  const lines = all.filter(
    ({ type, wires }) => type?.category === "line" && new Set(wires.map(({ bar }) => bar)).size === 2,
  );
  const spanned = lines.length > mostLineCards ? lines : [];
  const cards = all.filter((card) => !spanned.includes(card));
  // Supply stands on the left and use on the right. An asset between buses goes to the side with fewer cards.
  const isLink = (card: Card) => card.wires.length !== 1 && !card.isMember;
  const isSupply = ({ path, type, wires }: Card) =>
    isCommunity && path[0] === "community"
      ? path[1] === "each"
      : type?.category === "grid" || wires[0]?.flow === "feeds";
  const left = cards.filter((card) => !isLink(card) && isSupply(card));
  const right = cards.filter((card) => !isLink(card) && !isSupply(card));
  for (const card of cards.filter(isLink)) (left.length < right.length ? left : right).push(card);
  const byBar = (one: Card, other: Card) => (one.wires[0]?.bar ?? bars.length) - (other.wires[0]?.bar ?? bars.length);
  return { bars, left: left.sort(byBar), right: right.sort(byBar), spans: packedSpans(spanned) };
}
