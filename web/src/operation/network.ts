/** The year's energy as a graph without cycles, for a Sankey diagram. */
import type { Asset, Category } from "../document";
import { words } from "../format";
import { at, groupBy, largestFirst, sum } from "../numbers";
import { type Bus, type Flow, largest, throughput } from "./flows";

export interface SankeyNode {
  label: string;
  role: "bus" | "asset" | "loss" | "gain";
  /** Whose colour it takes. */
  asset: string | null;
}

export interface Link {
  from: SankeyNode;
  to: SankeyNode;
  /** In kWh/a. */
  energy: number;
}

export interface Network {
  links: Link[];
  busesMerged: boolean;
  assetsMerged: boolean;
}

const mostBuses = 8;
const mostAssets = 20;

/** Energy enters or leaves the system at such an asset, so the difference between its flows is no loss or gain. */
const isTerminal = (category?: Category) => category === "grid" || category === "demand";

const energyOf = (flows: Flow[]) => sum(flows.map((flow) => flow.energy));

/** If there are too many buses, they are merged by carrier. The smallest carriers then share one node. */
function busNodes(buses: Bus[], merged: boolean): SankeyNode[] {
  const node = (label: string): SankeyNode => ({ label, role: "bus", asset: null });
  if (!merged) return buses.map((bus) => node(bus.name));
  const carriers = [...groupBy(buses, (bus) => bus.carrier)];
  const kept = largest(carriers, mostBuses - 1, ([, group]) => sum(group.map(throughput)));
  const nodes = new Map(kept.map(([carrier]) => [carrier, node(carrier)]));
  const others = node("Other buses");
  return buses.map((bus) => nodes.get(bus.carrier) ?? others);
}

interface AssetFlows {
  label: string;
  asset: string | null;
  type: string;
  category?: Category;
  flows: Flow[];
}

/** If there are too many assets, all but the largest are merged by type. */
function flowsByAsset(flows: Flow[], assets: Asset[]): { all: AssetFlows[]; merged: boolean } {
  const byAsset = groupBy(flows, (flow) => flow.asset);
  const all = assets.flatMap(({ name, type, category }): AssetFlows[] => {
    const own = byAsset.get(name);
    return own ? [{ label: name, asset: name, type, category, flows: own }] : [];
  });
  const spill = { label: "Spilled", asset: null, type: "", flows: byAsset.get(null) ?? [] };
  if (all.length <= mostAssets) return { all: [...all, spill], merged: false };
  const kept = largest(all, mostAssets / 2, (each) => energyOf(each.flows));
  const small = all.filter((each) => !kept.includes(each));
  const groups = [...groupBy(small, (each) => each.type)].map(([type, group]) =>
    group.length === 1
      ? at(group, 0)
      : {
          label: `${group.length} × ${words(type)}`,
          asset: null,
          type,
          category: at(group, 0).category,
          flows: group.flatMap((each) => each.flows),
        },
  );
  return { all: [...kept, ...groups, spill], merged: true };
}

function reaches(links: Link[], from: SankeyNode[], targets: SankeyNode[]): boolean {
  const seen = new Set(from);
  for (const node of seen) for (const link of links) if (link.from === node) seen.add(link.to);
  return targets.some((target) => seen.has(target));
}

export function energyNetwork(buses: Bus[], assets: Asset[]): Network {
  const busesMerged = buses.filter((bus) => bus.flows.length > 0).length > mostBuses;
  const nodes = busNodes(buses, busesMerged);
  // Between merged buses of one carrier, a line would only lead back to where it starts.
  const lines = new Set(
    assets
      .filter(({ category }) => busesMerged && (category === "line" || category === "pool"))
      .map(({ name }) => name),
  );
  const { all, merged } = flowsByAsset(
    buses.flatMap((bus) => bus.flows).filter(({ asset }) => asset === null || !lines.has(asset)),
    assets,
  );
  const losses: SankeyNode = { label: "Losses", role: "loss", asset: null };
  const gains: SankeyNode = { label: "Gains", role: "gain", asset: null };
  const links: Link[] = [];

  // The largest come first, so that it is the small ones that are cut to break a cycle.
  for (const { label, asset, category, flows } of largestFirst(all, (each) => energyOf(each.flows))) {
    const side = (sign: number) => {
      const own = flows.filter((flow) => flow.sign === sign && flow.energy > 0);
      return groupBy(own, (flow) => at(nodes, flow.bus));
    };
    const [taken, given] = [side(-1), side(1)];
    const both = taken.size > 0 && given.size > 0;
    const cut = both && (isTerminal(category) || reaches(links, [...given.keys()], [...taken.keys()]));
    const [intake, outlet] = category === "grid" ? ["export", "import"] : ["in", "out"];
    const entry: SankeyNode = { label: cut ? `${label}: ${intake}` : label, role: "asset", asset };
    const exit = cut ? { ...entry, label: `${label}: ${outlet}` } : entry;
    for (const [bus, group] of taken) links.push({ from: bus, to: entry, energy: energyOf(group) });
    for (const [bus, group] of given) links.push({ from: exit, to: bus, energy: energyOf(group) });

    const lost = sum(flows.map((flow) => -flow.sign * flow.energy));
    if (!both || isTerminal(category) || Math.abs(lost) < 1e-5 * energyOf(flows)) continue;
    links.push(lost > 0 ? { from: entry, to: losses, energy: lost } : { from: gains, to: exit, energy: -lost });
  }
  return { links, busesMerged, assetsMerged: merged };
}
