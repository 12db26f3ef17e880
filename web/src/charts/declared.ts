/** Draws the charts that a report declares. */
import type { SeriesOption } from "echarts";
import type { Chart } from "../document";
import { formatNumber, scaleFor } from "../format";
import { at, extent, indices, magnitude, roundStep } from "../numbers";
import { barChart, spanChart } from "./categories";
import { cellChart } from "./cells";
import { common, type Drawing, grid, type Style, tooltip, usualHeight, valueAxis } from "./drawing";
import { networkChart } from "./network";
import { ink } from "./palette";

const symbols = ["circle", "rect", "triangle", "diamond"];

/** Keeps markers off the edges. */
const margin = { boundaryGap: ["3%", "3%"] as [string, string] };

export function curveChart(chart: Chart, style: Style, givenColours?: string[]): Drawing {
  const colours = givenColours ?? style.palette.curves(chart.curves.map((curve) => curve.name));
  const dense = chart.kind === "lines" && chart.curves.some((curve) => curve.values.length > 40);
  const series = chart.curves.map((curve, index): SeriesOption => ({
    type: "line",
    color: at(colours, index),
    data: curve.positions.map((position, place) => [position, curve.values[place] ?? NaN]),
    showSymbol: !dense,
    symbol: at(symbols, index % symbols.length),
    symbolSize: curve.values.length > 100 ? 4 : 8,
    lineStyle: { width: chart.kind === "lines" ? 2 : 0 },
    emphasis: { disabled: true },
  }));
  const row = (curve: number, index: number) => {
    const { name, values } = at(chart.curves, curve);
    return { name, colour: at(colours, curve), value: values[index] ?? null, unit: chart.y.unit };
  };
  const shared = new Set(chart.curves.map((curve) => curve.positions.join())).size === 1 && chart.kind === "lines";
  const positions = chart.curves.flatMap((curve) => curve.positions);
  const values = chart.curves.flatMap((curve) => curve.values);
  // A margin would take the axis of a power below 0, and that of a cumulative distribution also above 100%.
  const startsAtZero = values.includes(0) && values.every((value) => (value ?? 0) >= 0);
  const option = {
    ...common,
    grid: grid(),
    xAxis: {
      ...valueAxis("x", chart.x, positions, style),
      scale: true,
      ...(dense ? { max: extent(positions)[1] } : chart.kind === "points" && margin),
    },
    yAxis: { ...valueAxis("y", chart.y, values, style), ...(!dense && !startsAtZero && { scale: true, ...margin }) },
    series,
    tooltip: tooltip(shared ? "axis" : "item", style, (index, curve) => ({
      heading: "",
      rows: [
        { name: chart.x.label, colour: ink, value: at(at(chart.curves, curve).positions, index), unit: chart.x.unit },
        ...(shared ? indices(chart.curves.length) : [curve]).map((each) => row(each, index)),
      ],
    })),
  };
  const mark = chart.kind === "lines" ? ("line" as const) : ("area" as const);
  const legend = chart.curves.map(({ name }, index) => ({ name, colour: at(colours, index), mark }));
  return {
    option,
    height: usualHeight(style),
    legend: legend.length > 1 || legend.some(({ name }) => style.palette.asset(name)) ? legend : [],
  };
}

/** Counts in bins of a round width. A value on an edge belongs to the bin above. */
export function bins(values: number[]): { from: number; width: number; counts: number[] } {
  const [least, greatest] = extent(values);
  const wanted = Math.min(30, Math.max(5, Math.ceil(2 * Math.sqrt(values.length))));
  const spread = Math.max(greatest - least, 1e-3 * magnitude(values)) || 1;
  const width = roundStep(spread / wanted);
  const first = Math.floor(least / width);
  const counts = new Array<number>(Math.floor(greatest / width) - first + 1).fill(0);
  for (const value of values) {
    const bin = Math.floor(value / width) - first;
    counts[bin] = at(counts, bin) + 1;
  }
  return { from: first * width, width, counts };
}

function histogram(chart: Chart, style: Style): Drawing {
  const values = chart.curves[0]?.values.filter((value) => value !== null) ?? [];
  const { from, width, counts } = bins(values);
  const { factor } = scaleFor(chart.y.unit, magnitude(values), style.currency);
  const edge = (index: number) => formatNumber((from + index * width) * factor, 6);
  const shares = counts.map((count) => count / Math.max(1, values.length));
  const bars: Chart = {
    ...chart,
    x: { label: valueAxis("x", chart.y, values, style).name, unit: "" },
    y: { label: "Share of cases", unit: "share" },
    categories: counts.map((_, index) => `${edge(index)} to ${edge(index + 1)}`),
    curves: [{ name: "Cases", values: shares, positions: [], overlay: false }],
  };
  return barChart(bars, style);
}

export function declaredChart(chart: Chart, style: Style): Drawing {
  switch (chart.kind) {
    case "bars":
    case "stack":
      return barChart(chart, style);
    case "lines":
    case "points":
      return curveChart(chart, style);
    case "tornado":
    case "ranges":
      return spanChart(chart, style);
    case "network":
      return networkChart(chart, style);
    case "heat map":
      return cellChart(chart, style);
    case "histogram":
      return histogram(chart, style);
  }
}
