/** What the diagram shows, and where. Buses are upright bars, and each asset has a row of its own beside them. */
import { extent, sum } from "../../numbers";
import { counted, labelFor } from "../wording";
import { type AssetType, assetType, assetTypes, type BusKey, gridType } from "./asset-types";
import { assetsOf, communityPaths, countOf, memberTable, type MemberTables } from "./communities";
import { assetNote, carrierOf } from "./parts";
import type { Schema } from "./schema";
import { dotted, type Path, textAt, type Tree, treeAt, type Value } from "./tree";

export interface Bar {
  name: string;
  carrier: string;
  path: Path;
}

/** The index of the bar that a name stands for, or -1. */
type BarFinder = (bus: string) => number;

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
function assetCard(schema: Schema, path: Path, asset: Value, barOf: BarFinder, home?: number): Card {
  const type = assetType(schema, textAt(asset, "type"));
  const named = [...(type?.busKeys ?? anyBusKeys(schema))]
    .sort((one, other) => wireRank(one) - wireRank(other))
    .flatMap((key) => {
      const flow = type?.category === "line" ? "both" : key.direction;
      const buses = key.isMap ? Object.keys(treeAt(asset, ...key.path)) : [textAt(asset, ...key.path)];
      return buses.filter(Boolean).map((bus): Wire => ({ bar: barOf(bus), flow }));
    });
  // The community fills in the only bus, or the one end that is not named.
  const isOpen = named.length < (type?.ends ? 2 : 1);
  const flow = type?.ends ? (named[0]?.flow === "draws" ? "feeds" : "draws") : (type?.home?.direction ?? "feeds");
  const implied: Wire[] = home !== undefined && isOpen ? [{ bar: home, flow }] : [];
  const note = type
    ? [type.label, assetNote(type, asset)].filter(Boolean).join(" · ")
    : labelFor(textAt(asset, "type"));
  return { name: path.at(-1) ?? "", type, note, path, wires: [...implied, ...named].filter(({ bar }) => bar >= 0) };
}

/** With more rows than this, a file of members is one card. */
const mostListedMembers = 12;

function memberCards(tree: Tree, path: Path, tables: MemberTables, wiresOf: (member: Tree) => Wire[]): Card[] {
  const card = (name: string, at: Path, member: Tree, more: string): Card => {
    const note = [counted(countOf(member), "member"), more].filter(Boolean).join(" · ");
    return { name, isMember: true, note, path: [...path, ...at], wires: wiresOf(member) };
  };
  const written = Object.entries(treeAt(tree, ...path, "members")).map(([name, member]) => {
    const own = Object.entries(assetsOf(treeAt(member))).filter(([, asset]) => textAt(asset, "type") !== "");
    return card(
      name,
      ["members", name],
      treeAt(member),
      [textAt(member, "like"), ...own.map(([key]) => key)].filter(Boolean).join(", "),
    );
  });
  const { file = "", rows = [] } = memberTable(tree, path, tables) ?? {};
  const listed =
    rows.length > mostListedMembers
      ? [card(file, ["table"], { count: sum(rows.map(countOf)) }, "")]
      : rows.map((row) => card(row.name ?? "", ["table", row.name ?? ""], row, file));
  return [...written, ...listed];
}

/** Adds the community's bars to `bars`, and gives its cards. */
function communityCards(schema: Schema, tree: Tree, path: Path, tables: MemberTables, bars: Bar[]): Card[] {
  const community = treeAt(tree, ...path);
  const qualified = (name: string) => dotted([...path.slice(1), name]);
  const addBar = (name: string, carrier: string, at: Path) =>
    bars.push({ name: qualified(name), carrier, path: at }) - 1;
  const addOwnBuses = (key: string) => {
    const own = Object.entries(treeAt(community, key, "buses"));
    const label = (name: string) => (key === "shared" ? `shared ${name}` : name);
    return new Map(
      own.map(([name, bus]) => [
        name,
        addBar(label(name), carrierOf(schema, name, bus), [...path, key, "buses", name]),
      ]),
    );
  };
  const busesOfEach = addOwnBuses("each");
  const [home, pool] = [addBar("each member", "", path), addBar("pool", "", path)];
  const group = (key: string, bar: number, own: Map<string, number>) =>
    Object.entries(assetsOf(treeAt(community, key))).map(([name, asset]) =>
      assetCard(schema, [...path, key, name], asset, (bus) => own.get(bus) ?? bar, bar),
    );
  const both = (bar: number): Wire => ({ bar, flow: "both" });
  const wiresOf = (member: Tree) =>
    [home, pool, systemBar(bars, textAt(member, "bus"))].filter((bar) => bar >= 0).map(both);
  const grid = { name: qualified("grid"), type: gridType(schema), note: "For all members", path: [...path, "grid"] };
  return [
    ...group("each", home, busesOfEach),
    ...memberCards(tree, path, tables, wiresOf),
    ...group("shared", pool, addOwnBuses("shared")),
    { ...grid, wires: [both(pool)] },
  ];
}

function systemBar(bars: Bar[], name: string): number {
  return bars.findIndex((bar) => bar.path[0] === "buses" && bar.name === name);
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

export interface Network {
  bars: Bar[];
  left: Card[];
  right: Card[];
  spans: Span[];
}

export function readNetwork(schema: Schema, tree: Tree, tables: MemberTables = {}): Network {
  const bars = Object.entries(treeAt(tree, "buses")).map(([name, bus]) => ({
    name,
    carrier: carrierOf(schema, name, bus),
    path: ["buses", name],
  }));
  const all = [
    ...Object.entries(treeAt(tree, "assets")).map(([name, asset]) =>
      assetCard(schema, ["assets", name], asset, (bus) => systemBar(bars, bus)),
    ),
    ...communityPaths(tree).flatMap((path) => communityCards(schema, tree, path, tables, bars)),
  ];
  const lines = all.filter(
    ({ type, wires }) => type?.category === "line" && new Set(wires.map(({ bar }) => bar)).size === 2,
  );
  const spanned = lines.length > mostLineCards ? lines : [];
  const cards = all.filter((card) => !spanned.includes(card));
  // Supply stands on the left and use on the right. An asset between buses goes to the side with fewer cards.
  const isLink = (card: Card) => card.wires.length !== 1 && !card.isMember;
  const isSupply = ({ path, type, wires, isMember }: Card) =>
    path[0] === "assets"
      ? type?.category === "grid" || wires[0]?.flow === "feeds"
      : !isMember && path.at(-2) === "each";
  const left = cards.filter((card) => !isLink(card) && isSupply(card));
  const right = cards.filter((card) => !isLink(card) && !isSupply(card));
  for (const card of cards.filter(isLink)) (left.length < right.length ? left : right).push(card);
  const byBar = (one: Card, other: Card) => (one.wires[0]?.bar ?? bars.length) - (other.wires[0]?.bar ?? bars.length);
  return { bars, left: left.sort(byBar), right: right.sort(byBar), spans: packedSpans(spanned) };
}
