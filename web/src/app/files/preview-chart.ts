import type { SeriesOption } from "echarts";
import { axisLook, common, type Drawing, grid, type Style, text, tooltip, valueAxis } from "../../charts/drawing";
import { at } from "../../numbers";
import { wallClock } from "../scenario/clock";
import type { Preview, PreviewLine } from "../service/types";

const colour = "#0072b2";
const pale = "#bcdcee";

/** A line through the means, on a band from the least to the greatest row that each point stands for. */
export function previewChart(
  chart: NonNullable<Preview["chart"]>,
  line: PreviewLine,
  zone: string,
  style: Style,
): Drawing {
  const clock = (index: number) => wallClock(1000 * at(chart.times, index), zone);
  // ECharts knows only UTC and the browser's zone, so it is given the wall clock as if that were UTC.
  const positions = chart.times.map((time, index) => (chart.stamped ? Date.parse(`${clock(index)}Z`) : time));
  const curve = (values: (number | null)[], look: object): SeriesOption => ({
    type: "line",
    showSymbol: false,
    emphasis: { disabled: true },
    data: positions.map((position, index) => [position, values[index] ?? NaN]),
    ...look,
  });
  const spreads = line.max.map((most, index) => (most === null ? null : most - (line.min[index] ?? most)));
  const hasBand = spreads.some(Boolean);
  const band = { stack: "band", stackStrategy: "all", lineStyle: { width: 0 }, color: pale };
  const axisLabel = { ...text, hideOverlap: true };
  const formatter = { year: "{MMM} {yyyy}", month: "{MMM}", day: "{d} {MMM}" };
  const row = (name: string, value: number | null = null) => ({ name, colour, value, unit: line.unit });
  return {
    height: 220,
    legend: [],
    remark: hasBand ? "The line is the mean of several rows, and the band their range." : "",
    option: {
      ...common,
      useUTC: true,
      grid: grid(),
      xAxis: chart.stamped
        ? { ...axisLook("x", `Time (${zone})`), type: "time", axisLabel: { ...axisLabel, formatter } }
        : { ...axisLook("x", "Row"), type: "value", max: "dataMax", axisLabel },
      yAxis: valueAxis("y", { label: "", unit: line.unit }, line.max, style),
      series: [
        ...(hasBand ? [curve(line.min, band), curve(spreads, { ...band, areaStyle: { opacity: 1 } })] : []),
        curve(line.mean, { color: colour, lineStyle: { width: 1 } }),
      ],
      tooltip: tooltip("axis", style, (index) => ({
        heading: chart.stamped ? clock(index).replace("T", " ") : `Row ${at(chart.times, index)}`,
        rows: [row("Mean", line.mean[index]), ...(hasBand ? [row("Highest", line.max[index])] : [])],
      })),
    },
  };
}
