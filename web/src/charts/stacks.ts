/** Flows stacked over time: into a bus above the axis, and out of it below. */
import type { LineSeriesOption } from "echarts";
import { at } from "../numbers";
import type { Flow, Series } from "../operation/flows";
import type { LegendEntry, Style, Tip } from "./drawing";
import { neutral } from "./palette";

export function seriesColour({ asset }: Series, style: Style): string {
  return asset === null ? neutral : (style.palette.asset(asset) ?? neutral);
}

/** Holds each value from its edge to the next. There is one more edge than there are values. */
export function staircase(edges: number[], values: number[], color: string): LineSeriesOption {
  return {
    type: "line",
    step: "end",
    color,
    symbol: "none",
    tooltip: { show: false },
    emphasis: { disabled: true },
    lineStyle: { width: 1.2 },
    data: edges.map((edge, index) => [edge, at(values, Math.min(index, values.length - 1))]),
  };
}

export function filledStaircase(edges: number[], values: number[], colour: string): LineSeriesOption {
  return { ...staircase(edges, values, colour), lineStyle: { width: 0 }, areaStyle: { opacity: 1 } };
}

/** An unseen point between each pair of edges. The tooltip snaps to these and not to a staircase's corners. */
export function middles(edges: number[], axisIndex: number): LineSeriesOption {
  const data = edges.slice(1).map((edge, index) => [(at(edges, index) + edge) / 2, 0]);
  return { type: "line", xAxisIndex: axisIndex, yAxisIndex: axisIndex, symbol: "none", lineStyle: { width: 0 }, data };
}

/** `powers` has a row for each flow, with a value for each gap between `edges`. */
export function flowStack(flows: Flow[], powers: number[][], edges: number[], style: Style) {
  const sides = new Map<number, number[]>();
  const outlines = flows.map(({ sign }, index) => {
    const inner = sides.get(sign);
    const outline = at(powers, index).map((power, place) => (inner?.[place] ?? 0) + sign * power);
    sides.set(sign, outline);
    return outline;
  });
  // Each area reaches to the axis, so the outermost is painted first.
  const series = flows
    .map((flow, index) => filledStaircase(edges, at(outlines, index), seriesColour(flow, style)))
    .reverse();
  const zero = { ...staircase(edges, [0], "#ffffff"), lineStyle: { width: 0.75 } };
  const rows = (place: number): Tip["rows"] =>
    flows
      .map((flow, index) => ({
        name: flow.label,
        colour: seriesColour(flow, style),
        value: flow.sign * at(at(powers, index), place),
        unit: "kW",
      }))
      .filter((row) => Math.abs(row.value) > 1e-4);
  return { series: [...series, zero], reach: [...sides.values()].flat(), rows };
}

/** An asset is named once, though it may be on both sides. */
export function flowLegend(flows: Flow[], style: Style): LegendEntry[] {
  const colours = new Map(flows.map((flow) => [flow.asset ?? flow.label, seriesColour(flow, style)]));
  return [...colours].map(([name, colour]) => ({ name, colour, mark: "area" }));
}
