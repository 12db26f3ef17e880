/** Charts with a bar or a group of bars for each category. */
import type { SeriesOption } from "echarts";
import type { Chart, Curve } from "../document";
import { formatAmount, scaleFor } from "../format";
import { at, indices, largestFirst, magnitude, sum } from "../numbers";
import {
  axisLook,
  axisName,
  characterWidth,
  common,
  type Drawing,
  frame,
  grid,
  type LegendEntry,
  type Style,
  text,
  type Tip,
  tooltip,
  usualHeight,
  valueAxis,
} from "./drawing";
import { ink, neutral } from "./palette";

const mostStacked = 14;
const lineHeight = 14;

function longestLabel(chart: Chart): number {
  return characterWidth * magnitude(chart.categories.map((name) => name.length));
}

/** Bars are horizontal if their names do not fit side by side. Years and months stay on the x axis, with fewer labels. */
function runsDown(chart: Chart, style: Style): boolean {
  if (chart.kind === "tornado" || chart.kind === "ranges") return true;
  if (chart.kind === "histogram" || chart.curves.some((curve) => curve.overlay)) return false;
  if (chart.categories.every((name) => /^[\d.,−-]+$|^[A-Z][a-z]{2}( \d{4})?$/.test(name))) return false;
  return (longestLabel(chart) + 10) * chart.categories.length > style.width - frame.left - frame.right;
}

/** The grid and both axes. `reach` holds the values that the value axis has to name. */
function layout(chart: Chart, style: Style, reach: (number | null)[], barsInGroup: number) {
  const down = runsDown(chart, style);
  const name = axisName(chart.x.label, scaleFor(chart.x.unit, 0, style.currency).unit);
  const labels = { ...text, formatter: (index: string) => chart.categories[Number(index)] ?? "" };
  const axisLine = { show: chart.kind !== "tornado", onZero: true, lineStyle: { color: neutral } };
  const categories = { type: "category" as const, axisLine, data: indices(chart.categories.length).map(String) };
  if (!down) {
    const xAxis = { ...axisLook("x", name), ...categories, axisLabel: { ...labels, hideOverlap: true } };
    const yAxis = valueAxis("y", chart.y, reach, style);
    return { down, height: usualHeight(style), axes: { grid: grid(name ? {} : { bottom: 28 }), xAxis, yAxis } };
  }
  const width = Math.min(longestLabel(chart), 0.38 * style.width);
  // Paths such as assets.roof.size.capex have no spaces to break at.
  const formatter = (index: string) => wrap(labels.formatter(index), Math.max(1, Math.round(width / characterWidth)));
  const lines = magnitude(categories.data.map((index) => formatter(index).split("\n").length));
  const row = Math.max(chart.categories.length > 30 ? 16 : 30, 12 * barsInGroup + 10, lineHeight * lines + 6);
  const yAxis = {
    ...axisLook("y", ""),
    ...categories,
    inverse: true,
    splitLine: { show: false },
    axisLabel: { ...labels, color: ink, interval: 0, lineHeight, formatter },
  };
  const xAxis = { ...valueAxis("x", chart.y, reach, style), splitLine: axisLook("y", "").splitLine };
  const top = chart.kind === "tornado" ? 24 : 6;
  const height = top + frame.bottom + row * chart.categories.length;
  return { down, height, axes: { grid: grid({ left: width + 14, right: 24, top }), xAxis, yAxis } };
}

function wrap(label: string, characters: number): string {
  const lines = [""];
  for (const piece of label.match(new RegExp(`[^ ._]{0,${characters - 1}}[ ._]|[^ ._]{1,${characters}}`, "gu")) ?? []) {
    const last = lines.pop() ?? "";
    lines.push(...((last + piece).trimEnd().length > characters ? [last.trimEnd(), piece] : [last + piece]));
  }
  return lines.join("\n");
}

function categoryTip(chart: Chart, curves: Curve[], colours: string[], index: number): Tip {
  const rows = curves.map((curve, place) => ({
    name: curve.name,
    colour: at(colours, place),
    value: curve.values[index] ?? null,
    unit: chart.y.unit,
  }));
  return { heading: at(chart.categories, index), rows: rows.filter((row) => chart.kind !== "stack" || row.value) };
}

function legendOf(curves: Curve[], colours: string[]): LegendEntry[] {
  return curves.map(({ name, overlay }, index) => ({
    name,
    colour: at(colours, index),
    mark: overlay ? "line" : "area",
  }));
}

/** The bars of a stack without the empty ones, and with the smallest summed if there are too many to tell apart. */
function stackable(chart: Chart): { bars: Curve[]; others?: Curve } {
  const bars = chart.curves.filter((curve) => !curve.overlay && magnitude(curve.values) > 0);
  if (bars.length <= mostStacked) return { bars };
  const small = largestFirst(bars, (curve) => magnitude(curve.values)).slice(mostStacked - 1);
  const values = chart.categories.map((_, index) => sum(small.map((curve) => curve.values[index] ?? 0)));
  const others = { name: `${small.length} others`, values, positions: [], overlay: false };
  return { bars: [...bars.filter((curve) => !small.includes(curve)), others], others };
}

export function barChart(chart: Chart, style: Style, givenColours?: Map<Curve, string>): Drawing {
  const stacked = chart.kind === "stack";
  const { bars, others } = stacked ? stackable(chart) : { bars: chart.curves.filter((curve) => !curve.overlay) };
  const lines = chart.curves.filter((curve) => curve.overlay);
  const curves = [...bars, ...lines];
  const colours = style.palette.curves(curves.map((curve) => curve.name)).map((colour, index) => {
    const curve = at(curves, index);
    return givenColours?.get(curve) ?? (curve === others ? neutral : curve === lines[0] ? ink : colour);
  });
  const heights = chart.categories.flatMap((_, index) =>
    [Math.min, Math.max].map((side) => sum(bars.map((curve) => side(0, curve.values[index] ?? 0)))),
  );
  const reach = [...(stacked ? heights : []), ...curves.flatMap((curve) => curve.values)];
  const { down, height, axes } = layout(chart, style, reach, stacked ? 1 : bars.length);
  const byCategory = bars.length === 1 && !stacked && chart.categories.some((name) => style.palette.asset(name));

  const series = curves.map((curve, index): SeriesOption => {
    const color = at(colours, index);
    if (curve.overlay) {
      return { type: "line", color, data: curve.values, symbol: "circle", symbolSize: 4, lineStyle: { width: 1.5 } };
    }
    return {
      type: "bar",
      color,
      ...(stacked && { stack: "all" }),
      barMaxWidth: down ? 20 : 48,
      barGap: "10%",
      barCategoryGap: chart.kind === "histogram" ? "6%" : "28%",
      itemStyle: { borderColor: "#fff", borderWidth: stacked && chart.categories.length <= 40 ? 0.5 : 0 },
      data: byCategory
        ? chart.categories.map((name, place) => ({
            value: curve.values[place] ?? NaN,
            itemStyle: { color: style.palette.asset(name) ?? neutral },
          }))
        : curve.values,
    };
  });
  const tip = tooltip("axis", style, (index) => categoryTip(chart, curves, colours, index));
  const option = { ...common, ...axes, series, tooltip: { ...tip, axisPointer: { type: "shadow" as const } } };
  return {
    option,
    height,
    legend:
      curves.length > 1 || stacked || curves.some(({ name }) => style.palette.asset(name))
        ? legendOf(curves, colours)
        : [],
  };
}

/** Bars that start anywhere: from the baseline in a tornado, and from the first curve in a chart of ranges. */
export function spanChart(chart: Chart, style: Style): Drawing {
  const tornado = chart.kind === "tornado";
  const colours = style.palette.curves(chart.curves.map((curve) => curve.name));
  const reach = [...chart.curves.flatMap((curve) => curve.values), ...(tornado ? [chart.baseline] : [])];
  const { height, axes } = layout(chart, style, reach, 1);
  const spans = chart.categories.flatMap((name, row) => {
    const values = chart.curves.map((curve) => curve.values[row] ?? null);
    if (!tornado) {
      const [from = null, to = null] = values;
      const colour = style.palette.asset(name) ?? at(colours, 0);
      return from === null || to === null ? [] : [{ row, from, to, colour }];
    }
    const bars = values.flatMap((to, index) =>
      to === null ? [] : [{ row, from: chart.baseline, to, colour: at(colours, index) }],
    );
    // Where both point the same way, the shorter one lies on top.
    return largestFirst(bars, (bar) => Math.abs(bar.to - bar.from));
  });
  const series: SeriesOption = {
    type: "custom",
    encode: { x: [0, 1], y: 2 },
    data: spans.map(({ from, to, row }) => [from, to, row]),
    renderItem({ dataIndex }, api) {
      const { from, to, row, colour } = at(spans, dataIndex);
      const [left = 0, middle = 0] = api.coord([Math.min(from, to), row]);
      const [right = 0] = api.coord([Math.max(from, to), row]);
      const shape = { x: left, y: middle - 7, width: Math.max(right - left, tornado ? 0 : 2), height: 14 };
      return { type: "rect", shape, style: { fill: colour } };
    },
  };
  const base = `Base: ${formatAmount({ value: chart.baseline, unit: chart.y.unit }, style.currency)}`;
  const baseline: SeriesOption = {
    type: "custom",
    silent: true,
    encode: { x: 0 },
    data: [[chart.baseline]],
    renderItem(_, api) {
      const [x = 0] = api.coord([chart.baseline, 0]);
      const align = x > style.width - 90 ? "right" : x < 90 ? "left" : "center";
      return {
        type: "group",
        children: [
          { type: "line", shape: { x1: x, x2: x, y1: 20, y2: height - frame.bottom }, style: { stroke: ink } },
          { type: "text", x, y: 4, style: { ...text, text: base, fill: ink, align } },
        ],
      };
    },
  };
  const option = {
    ...common,
    ...axes,
    xAxis: { ...axes.xAxis, scale: tornado },
    series: tornado ? [series, baseline] : [series],
    tooltip: tooltip("item", style, (index) => categoryTip(chart, chart.curves, colours, at(spans, index).row)),
  };
  return { option, height, legend: tornado ? legendOf(chart.curves, colours) : [] };
}
