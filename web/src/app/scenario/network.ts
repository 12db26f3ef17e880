/** What the diagram shows, and where. Buses are upright bars, and each asset has a row of its own beside them. */
import { extent } from "../../numbers";
import { counted, labelFor } from "../wording";
import { assetNote } from "./parts";
import { type Path, textAt, type Tree, treeAt, type Value } from "./tree";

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
  type: string;
  note: string;
  path: Path;
  wires: Wire[];
}

const stores = ["storage", "pumped_hydro", "power_to_gas", "vehicle"];

function flowOf(type: string): Wire["flow"] {
  if (type === "demand") return "draws";
  return type === "grid" || stores.includes(type) ? "both" : "feeds";
}

function assetCard(path: Path, asset: Value, bars: Bar[], home?: number): Card {
  const type = textAt(asset, "type");
  const to = (bus: string, flow: Wire["flow"]) => ({
    bar: bars.findIndex((bar) => bar.path[0] === "buses" && bar.name === bus),
    flow: type === "line" ? "both" : flow,
  });
  const wires = [
    ...(home === undefined ? [] : [{ bar: home, flow: flowOf(type) }]),
    to(textAt(asset, "bus"), flowOf(type)),
    ...[textAt(asset, "from"), ...Object.keys(treeAt(asset, "inputs"))].map((bus) => to(bus, "draws")),
    ...[textAt(asset, "to"), textAt(asset, "extraction", "to"), ...Object.keys(treeAt(asset, "byproducts"))].map(
      (bus) => to(bus, "feeds"),
    ),
  ].filter((wire) => wire.bar >= 0);
  const note = [labelFor(type), assetNote(asset)].filter(Boolean).join(" · ");
  return { name: path.at(-1) ?? "", type, note, path, wires };
}

function communityCards(community: Tree, bars: Bar[]): Card[] {
  const [home, pool] = [bars.length - 2, bars.length - 1];
  const both = (bar: number): Wire => ({ bar, flow: "both" });
  const group = (key: string, bar: number) =>
    Object.entries(treeAt(community, key)).map(([name, asset]) =>
      assetCard(["community", key, name], asset, bars, bar),
    );
  const members = Object.entries(treeAt(community, "members")).map(([name, member]) => ({
    name,
    type: "member",
    note: counted(Number(textAt(member, "count")) || 1, "member"),
    path: ["community", "members", name],
    wires: [both(home), both(pool)],
  }));
  const grid = {
    name: "grid",
    type: "grid",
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

/** Each goes into the first row where it touches no other. */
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

export function readNetwork(tree: Tree): { bars: Bar[]; left: Card[]; right: Card[]; spans: Span[] } {
  const bars = Object.entries(treeAt(tree, "buses")).map(([name, bus]) => ({
    name,
    carrier: textAt(bus, "carrier"),
    path: ["buses", name],
  }));
  const isCommunity = "community" in tree;
  if (isCommunity) bars.push(...["each member", "pool"].map((name) => ({ name, carrier: "", path: ["community"] })));
  const all = [
    ...Object.entries(treeAt(tree, "assets")).map(([name, asset]) => assetCard(["assets", name], asset, bars)),
    ...(isCommunity ? communityCards(treeAt(tree, "community"), bars) : []),
  ];
  const lines = all.filter(({ type, wires }) => type === "line" && new Set(wires.map(({ bar }) => bar)).size === 2);
  const spanned = lines.length > mostLineCards ? lines : [];
  const cards = all.filter((card) => !spanned.includes(card));
  // Supply stands on the left and use on the right. What joins buses goes where there is more room.
  const isLink = (card: Card) => card.wires.length !== 1 && card.type !== "member";
  const isSupply = ({ path, type, wires }: Card) =>
    isCommunity && path[0] === "community" ? path[1] === "each" : type === "grid" || wires[0]?.flow === "feeds";
  const left = cards.filter((card) => !isLink(card) && isSupply(card));
  const right = cards.filter((card) => !isLink(card) && !isSupply(card));
  for (const card of cards.filter(isLink)) (left.length < right.length ? left : right).push(card);
  const byBar = (one: Card, other: Card) => (one.wires[0]?.bar ?? bars.length) - (other.wires[0]?.bar ?? bars.length);
  return { bars, left: left.sort(byBar), right: right.sort(byBar), spans: packedSpans(spanned) };
}
