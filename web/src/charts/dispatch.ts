/** Charts over a stretch of the horizon. Their x values are steps, which a change of the clocks cannot disorder. */
import type { EChartsOption } from "echarts";
import { formatAmount } from "../format";
import { at, extent, roundStep } from "../numbers";
import type { FlexibleLoad, Flow, Series } from "../operation/flows";
import { mean, type Span, type Timeline } from "../operation/timeline";
import { describeSpan, resolution, timeAxisName, timeTicks } from "../operation/view";
import { common, type Drawing, frame, grid, type Style, tickedAxis, tooltip, usualHeight, valueAxis } from "./drawing";
import { ink, mix } from "./palette";
import { flowLegend, flowStack, filledStaircase, middles, seriesColour, staircase } from "./stacks";

function timeFrame(timeline: Timeline, view: Span, style: Style) {
  // Enough for a week of quarter hours or a month of hours, and on a phone for a year of days.
  const { name, buckets } = resolution(timeline, view, style.width < 600 ? 380 : 760);
  const ticks = timeTicks(timeline, view, (style.width - frame.left - frame.right) / 48);
  return {
    buckets,
    edges: [...buckets.map((bucket) => bucket.from), view.to],
    axis: tickedAxis("x", timeAxisName(timeline), view.from, view.to, ticks),
    remark: `${name}. ${describeSpan(timeline, view)}.`,
  };
}

/** Peak charges and scarcity put spikes in a price that would flatten the rest of it. */
function priceCeiling(prices: number[]): number {
  const sorted = Float64Array.from(prices).sort();
  const usual = at(sorted, Math.ceil(0.95 * (sorted.length - 1)));
  return usual > 1e-6 && at(sorted, sorted.length - 1) > 4 * usual ? roundStep(1.5 * usual) : Infinity;
}

export function dispatchChart(
  timeline: Timeline,
  flows: Flow[],
  price: Series | null,
  view: Span,
  style: Style,
): Drawing {
  const { buckets, edges, axis, remark } = timeFrame(timeline, view, style);
  const means = ({ values }: Series) => buckets.map((bucket) => mean(values, bucket));
  const stack = flowStack(flows, flows.map(means), edges, style);
  const prices = price ? means(price) : [];
  const power = valueAxis("y", { label: "Power", unit: "kW" }, stack.reach, style);
  const height = usualHeight(style);
  const series = [middles(edges, 0), ...stack.series];
  const option: EChartsOption = {
    ...common,
    grid: grid(),
    xAxis: axis,
    yAxis: power,
    series,
    tooltip: tooltip("axis", style, (index) => ({
      heading: describeSpan(timeline, at(buckets, index)),
      rows: [
        ...stack.rows(index),
        ...(price ? [{ name: "Marginal price", colour: ink, value: at(prices, index), unit: price.unit }] : []),
      ],
    })),
  };
  const drawing = { option, height, legend: flowLegend(flows, style), remark };
  if (!price) return drawing;

  const ceiling = priceCeiling(prices);
  const drawn = prices.map((value) => Math.min(value, ceiling));
  const highest = formatAmount({ value: extent(prices)[1], unit: price.unit }, style.currency);
  const label = ceiling === Infinity ? "Marginal price" : "Marginal price, peaks cut";
  const priceAxis = valueAxis("y", { label, unit: price.unit }, drawn, style);
  const line = { ...staircase(edges, drawn, ink), xAxisIndex: 1, yAxisIndex: 1 };
  const panels: EChartsOption = {
    grid: [grid({ bottom: frame.bottom + 100 }), grid({ top: height - 6 })],
    xAxis: [
      { ...axis, show: false },
      { ...axis, gridIndex: 1 },
    ],
    yAxis: [power, { ...priceAxis, gridIndex: 1, splitNumber: 2 }],
    series: [...series, middles(edges, 1), line],
  };
  return {
    ...drawing,
    option: { ...option, ...panels },
    height: height + 100,
    remark: ceiling === Infinity ? remark : `${remark} The price reaches ${highest}.`,
  };
}

/** What is served as an area, with the parts that give way on top of it, under the line of the original load. */
export function loadChart(timeline: Timeline, load: FlexibleLoad, view: Span, style: Style): Drawing {
  const { buckets, edges, axis, remark } = timeFrame(timeline, view, style);
  const means = (values: Float32Array) => buckets.map((bucket) => mean(values, bucket));
  const caughtUp = load.shifted.map((power) => Math.max(0, -power));
  const parts = [
    { name: "Served on time", colour: "#c3ccd6", values: load.served.map((power, step) => power - at(caughtUp, step)) },
    { name: "Shifted to later", colour: "#e69f00", values: load.shifted.map((power) => Math.max(0, power)) },
    { name: "Curtailed", colour: "#c23b4e", values: load.curtailed },
    { name: "Served after waiting", colour: "#2a7fb8", values: caughtUp },
  ]
    .map((part) => ({ ...part, values: means(part.values) }))
    .filter(({ values }, index) => index === 0 || values.some((power) => power > 1e-4));
  const outlines: number[][] = [];
  for (const { values } of parts) outlines.push(values.map((power, place) => power + (outlines.at(-1)?.[place] ?? 0)));
  const original = { name: "Original load", colour: ink, values: means(load.original.values) };
  const option: EChartsOption = {
    ...common,
    grid: grid(),
    xAxis: axis,
    yAxis: { ...valueAxis("y", { label: "Power", unit: "kW" }, outlines.flat(), style), splitNumber: 3 },
    series: [
      middles(edges, 0),
      ...parts.map(({ colour }, index) => filledStaircase(edges, at(outlines, index), colour)).reverse(),
      { ...staircase(edges, original.values, ink), lineStyle: { width: 0.6 } },
    ],
    tooltip: tooltip("axis", style, (index) => ({
      heading: describeSpan(timeline, at(buckets, index)),
      rows: [original, ...parts].map(({ name, colour, values }) => ({
        name,
        colour,
        value: at(values, index),
        unit: "kW",
      })),
    })),
  };
  const legend: Drawing["legend"] = [
    { name: original.name, colour: ink, mark: "line" },
    ...parts.map(({ name, colour }) => ({ name, colour, mark: "area" as const })),
  ];
  return { option, height: 210, legend, remark };
}

/** The mean level as a line, in a band from the lowest to the highest. */
export function levelChart(timeline: Timeline, level: Series, view: Span, style: Style): Drawing {
  const { buckets, edges, axis, remark } = timeFrame(timeline, view, style);
  const colour = seriesColour(level, style);
  const line = mix(colour, "#000000", 0.2);
  const pale = mix(colour, "#ffffff", 0.72);
  const means = buckets.map((bucket) => mean(level.values, bucket));
  const ranges = buckets.map(({ from, to }) => extent(level.values.subarray(from, to)));
  const [lows, highs] = [ranges.map(([low]) => low), ranges.map(([, high]) => high)];
  const banded = buckets.length < view.to - view.from;
  const curves = [
    filledStaircase(edges, highs, pale),
    ...(banded ? [filledStaircase(edges, lows, "#ffffff")] : []),
    staircase(edges, means, colour),
  ];
  const row = (name: string, values: number[], index: number) => ({
    name,
    colour,
    value: at(values, index),
    unit: level.unit,
  });
  const yAxis = valueAxis("y", { label: "Stored energy", unit: level.unit }, highs, style);
  const option: EChartsOption = {
    ...common,
    grid: grid(),
    xAxis: axis,
    yAxis: { ...yAxis, splitNumber: 3 },
    series: [middles(edges, 0), ...curves],
    tooltip: tooltip("axis", style, (index) => ({
      heading: describeSpan(timeline, at(buckets, index)),
      rows: banded
        ? [row("Highest", highs, index), row("Mean", means, index), row("Lowest", lows, index)]
        : [row("At the step's end", means, index)],
    })),
  };
  const legend: Drawing["legend"] = [
    { name: "Mean", colour: line, mark: "line" },
    { name: "Lowest to highest", colour: pale, mark: "area" },
  ];
  return { option, height: 210, legend: banded ? legend : [], remark };
}
