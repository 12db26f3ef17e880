/** The parts of the page that are derived from the dispatch. Each is left out where it would say nothing. */
import { dispatchChart, levelChart, loadChart } from "../charts/dispatch";
import { heatMap } from "../charts/heat-map";
import { balanceChart, durationChart, weekChart } from "../charts/patterns";
import { sankeyChart } from "../charts/sankey";
import type { Operation, Report } from "../document";
import { extent, magnitude } from "../numbers";
import {
  type Bus,
  type Dispatch,
  largest,
  readDispatch,
  type Series,
  stackedFlows,
  throughput,
} from "../operation/flows";
import { energyNetwork } from "../operation/network";
import { balanceSpans, hasDayGrid, seasons } from "../operation/patterns";
import { type Child, element, type Part } from "./elements";
import type { PlotPlan, Plots } from "./plots";
import { Zoom } from "./zoom";

const most = { buses: 8, members: 40, flowsOnSide: 7, levels: 6, flowMaps: 8, levelMaps: 2, priceMaps: 2 };

const sides = "What enters a bus is above the axis, and what leaves it is below.";

function introduction(text: string): Child {
  return text !== "" && element("p", "note wide", text);
}

function capNote(shown: number, all: number, what: string): string {
  return shown < all ? ` Shown are the ${shown} largest of ${all} ${what}; dispatch.csv has them all.` : "";
}

function varies({ values }: Series): boolean {
  const [least, greatest] = extent(values);
  return greatest - least > 1e-5 * Math.max(-least, greatest);
}

function busTitle({ name, carrier }: Bus): string {
  return carrier === name || carrier === "" ? name : `${name} (${carrier})`;
}

/** Each carrier that lines spread over several buses, as one bus without those lines. */
function wholeCarriers(buses: Bus[], assets: Report["assets"]): Bus[] {
  const links = new Set(assets.filter(({ category }) => ["line", "pool"].includes(category)).map(({ name }) => name));
  return [...new Set(buses.map(({ carrier }) => carrier))].flatMap((carrier) => {
    const all = buses.filter((bus) => bus.carrier === carrier).flatMap((bus) => bus.flows);
    const flows = all.filter(({ asset }) => asset === null || !links.has(asset));
    return flows.length < all.length ? [{ name: carrier, carrier, flows, price: null }] : [];
  });
}

function heatMaps({ timeline, buses, levels, given }: Dispatch): { plans: PlotPlan[]; note: string } {
  if (!hasDayGrid(timeline)) return { plans: [], note: "" };
  const flows = buses.flatMap((bus) => bus.flows).filter((flow) => flow.asset !== null && varies(flow));
  const stores = levels.filter(varies);
  const priced = buses.filter((bus) => bus.flows.length > 0 && bus.price && varies(bus.price));
  const plan = (series: Series): PlotPlan => ({
    title: series.label,
    half: true,
    draw: (style) => heatMap(timeline, series, style),
  });
  const plans = [
    ...largest(flows, most.flowMaps, (flow) => flow.energy).map(plan),
    ...largest(stores, most.levelMaps, (level) => magnitude(level.values)).map(plan),
    ...largest(priced, most.priceMaps, throughput).flatMap(({ price }) => (price ? [plan(price)] : [])),
  ];
  const cap = capNote(plans.length, flows.length + stores.length + priced.length, "series that vary");
  return { plans: [...plans, ...given.filter(varies).map(plan)], note: `Each column is a day. Darker is more.${cap}` };
}

function sankey(buses: Bus[], assets: Report["assets"]): { plans: PlotPlan[]; note: string } {
  const { links, busesMerged, assetsMerged } = energyNetwork(buses, assets);
  const note =
    "Buses are dark. What both takes from a bus and gives back to it, such as a store, appears on both sides." +
    (links.some((link) => link.from.role === "gain") ? " Gains are ambient heat, inflow and stores run down." : "") +
    (busesMerged ? " Buses are merged by carrier." : "") +
    (assetsMerged ? " The smaller assets are merged by type." : "");
  const plan: PlotPlan = { title: "Energy in a year", leastWidth: 640, draw: (style) => sankeyChart(links, style) };
  return { plans: links.length > 0 ? [plan] : [], note };
}

export function operationParts(operation: Operation, assets: Report["assets"], plots: Plots): Part[] {
  const dispatch = readDispatch(operation);
  const { timeline } = dispatch;
  const active = dispatch.buses.filter((bus) => bus.flows.length > 0);
  if (active.length === 0) return [{ title: "Dispatch", content: [introduction("No energy flows on any bus.")] }];

  const largestBuses = (count: number) =>
    largest(active, count, throughput).map((bus) => ({
      title: busTitle(bus),
      price: bus.price,
      flows: stackedFlows(bus, most.flowsOnSide),
    }));
  const isCommunity = assets.some(({ category }) => category === "pool");
  const buses = largestBuses(isCommunity ? 3 : most.buses);
  const dispatched = isCommunity ? largestBuses(most.members) : buses;
  const levels = largest(dispatch.levels, most.levels, (level) => magnitude(level.values));
  const loads = largest(dispatch.loads, most.members, (load) => magnitude(load.original.values));
  const busCap = capNote(buses.length, active.length, "buses in use");
  const idle = dispatch.buses.length - active.length;
  const part = (title: string, note: string, plans: PlotPlan[]): Part => ({
    title,
    content: plans.length > 0 ? [introduction(note), ...plans.map((plan) => plots.add(plan).node)] : [],
  });

  const zoom = new Zoom(timeline);
  const zoomable: PlotPlan[] = [
    ...wholeCarriers(active, assets).map((bus): PlotPlan => ({
      title: `All assets with ${bus.carrier}`,
      draw: (style) => dispatchChart(timeline, stackedFlows(bus, most.flowsOnSide), null, zoom.view, style),
    })),
    ...dispatched.map(({ title, flows, price }): PlotPlan => ({
      title: `Bus ${title}`,
      draw: (style) => dispatchChart(timeline, flows, price, zoom.view, style),
    })),
    ...loads.map((load): PlotPlan => ({
      title: `Original, shifted and curtailed load of ${load.original.asset ?? ""}`,
      draw: (style) => loadChart(timeline, load, zoom.view, style),
    })),
    ...levels.map((level): PlotPlan => ({
      title: `Level of ${level.asset ?? level.label}`,
      draw: (style) => levelChart(timeline, level, zoom.view, style),
    })),
  ];
  const dispatchPart = {
    title: levels.length > 0 ? "Dispatch and storage levels" : "Dispatch",
    content: [
      introduction(
        sides +
          (idle > 0 ? ` Nothing flows on ${idle} of the ${dispatch.buses.length} buses.` : "") +
          capNote(dispatched.length, active.length, "buses in use") +
          capNote(loads.length, dispatch.loads.length, "loads that give way") +
          capNote(levels.length, dispatch.levels.length, "stores"),
      ),
      timeline.steps > 1 && zoom.toolbar,
      ...zoomable.map((plan) => zoom.attach(plots.add(plan))),
    ],
  };

  const half = buses.length > 1;
  const balanceCount = balanceSpans(timeline).length;
  const balances = buses.map(({ title, flows }): PlotPlan => ({
    title: `Balance of ${title}`,
    half: half && balanceCount <= 13,
    draw: (style) => balanceChart(timeline, flows, style),
  }));
  const weeks = seasons(timeline);
  const typicalWeeks = buses.flatMap(({ title, flows }) =>
    weeks.map((season, index): PlotPlan => ({
      title: `${title}, ${season.name}`,
      half: weeks.length > 1,
      draw: (style) => weekChart(flows, weeks, index, style),
    })),
  );
  const durations = buses.map(({ title, flows }): PlotPlan => ({
    title: `Flows of ${title}`,
    half,
    draw: (style) => durationChart(timeline, flows, style),
  }));
  const maps = heatMaps(dispatch);
  const diagram = sankey(dispatch.buses, assets);
  const scaled = Math.abs(timeline.yearShare - 1) > 0.01 ? " The horizon is scaled to one year." : "";
  return [
    dispatchPart,
    part("Day by hour", maps.note, maps.plans),
    part(
      timeline.dated ? "Monthly balances" : "Balances by period",
      sides + (timeline.dated ? "" : " Each period counts with its weight.") + busCap,
      balanceCount > 1 ? balances : [],
    ),
    part("Typical weeks", `The mean of all weeks in the season. ${sides}${busCap}`, typicalWeeks),
    part(
      "Duration curves",
      `For how many hours a year each flow reaches a power. Each is sorted by itself. ${sides}${scaled}${busCap}`,
      timeline.steps > 1 ? durations : [],
    ),
    part("Energy flows", diagram.note + scaled, diagram.plans),
  ];
}
