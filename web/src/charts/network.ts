/** Draws buses and the lines between them. */
import type { EChartsOption } from "echarts";

import type { Chart } from "../document";
import { at, extent, indices, magnitude } from "../numbers";
import { common, type Drawing, type Style, text, tooltip } from "./drawing";
import { ink, mix, neutral } from "./palette";

type Point = [number, number];
const congestedColour = "#d55e00";

/** The distance in lines between each two buses. Buses of different islands are a little further apart than any others. */
function distances(count: number, edges: Point[]): number[][] {
  const all = indices(count).map((start) => {
    const found = new Map([[start, 0]]);
    for (const [bus, hops] of found) {
      for (const edge of edges) {
        const other = edge[0] === bus ? edge[1] : edge[1] === bus ? edge[0] : bus;
        if (!found.has(other)) found.set(other, hops + 1);
      }
    }
    return indices(count).map((bus) => found.get(bus) ?? 0);
  });
  const far = magnitude(all.flat()) + 1;
  return all.map((row, bus) => row.map((hops, other) => (hops === 0 && other !== bus ? far : hops)));
}

/** Places buses so that their distances on the page match those in the network (stress majorisation), widest across. */
export function layOut(count: number, edges: Point[]): Point[] {
  const wanted = distances(count, edges);
  const places = indices(count).map((bus): Point => [at(at(wanted, 0), bus), Math.sin(2.4 * bus)]);
  for (let round = 0; round < 150; round++) {
    places.forEach(([x, y], bus) => {
      let [sumX, sumY, weights] = [0, 0, 0];
      places.forEach(([otherX, otherY], other) => {
        if (other === bus) return;
        const hops = at(at(wanted, bus), other);
        const stretch = hops / (Math.hypot(x - otherX, y - otherY) || 1);
        sumX += (otherX + stretch * (x - otherX)) / hops ** 2;
        sumY += (otherY + stretch * (y - otherY)) / hops ** 2;
        weights += 1 / hops ** 2;
      });
      places[bus] = [sumX / weights, sumY / weights];
    });
  }
  return places;
}

export function networkChart(chart: Chart, style: Style): Drawing {
  const prices = at(chart.curves, 0).values.map((price) => price ?? 0);
  const lines = chart.curves.slice(1).map(({ name, positions, values }) => {
    const flow = values[0] ?? 0;
    const ends: Point = flow < 0 ? [at(positions, 1), at(positions, 0)] : [at(positions, 0), at(positions, 1)];
    return { name, ends, flow: Math.abs(flow), congested: values[1] ?? 0 };
  });
  const places = layOut(
    prices.length,
    lines.map(({ ends }) => ends),
  );
  const few = prices.length <= 40;
  const height = few ? 440 : 680;
  const [cheapest, dearest] = extent(prices);
  const spread = Math.max(dearest - cheapest, 0.01 * magnitude(prices)) || 1;
  const largest = magnitude(lines.map(({ flow }) => flow)) || 1;
  // Fitted to the frame here, since ECharts would stretch the symbols along with the places.
  const fit = (side: 0 | 1, length: number) => {
    const [least, greatest] = extent(places.map((place) => place[side]));
    return places.map((place) => (greatest - least > 0.1 ? (place[side] - least) / (greatest - least) : 0.5) * length);
  };
  const [xs, ys] = [fit(0, style.width - 100), fit(1, height - 60)];

  const option: EChartsOption = {
    ...common,
    series: {
      type: "graph",
      layout: "none",
      left: 50,
      right: 50,
      top: 30,
      bottom: 30,
      symbolSize: few ? 16 : 9,
      edgeSymbol: ["none", "arrow"],
      edgeSymbolSize: few ? 12 : 7,
      autoCurveness: false,
      emphasis: { scale: false },
      label: {
        ...text,
        show: true,
        position: "top",
        color: ink,
        textBorderColor: "#ffffff",
        textBorderWidth: 3,
        formatter: ({ dataIndex }) => at(chart.categories, dataIndex),
      },
      data: prices.map((price, bus) => ({
        name: String(bus),
        x: at(xs, bus),
        y: at(ys, bus),
        itemStyle: { color: mix("#cfe3f3", "#08306b", (price - cheapest) / spread), borderColor: ink, borderWidth: 1 },
      })),
      links: lines.map(({ ends, flow, congested }) => ({
        source: ends[0],
        target: ends[1],
        lineStyle: { width: 1 + (5 * flow) / largest, color: congested > 0 ? congestedColour : neutral, opacity: 1 },
      })),
    },
    tooltip: tooltip("item", style, (index, _, kind) => {
      if (kind !== "edge")
        return {
          heading: at(chart.categories, index),
          rows: [{ name: chart.x.label, colour: ink, value: at(prices, index), unit: chart.x.unit }],
        };
      const { name, flow, congested } = at(lines, index);
      return {
        heading: name,
        rows: [
          { name: chart.y.label, colour: neutral, value: flow, unit: chart.y.unit },
          { name: "Congested hours", colour: congestedColour, value: congested, unit: "share" },
        ],
      };
    }),
  };
  return {
    option,
    height,
    legend: [
      { name: "Never at its limit", colour: neutral, mark: "line" },
      { name: "Congested at times", colour: congestedColour, mark: "line" },
    ],
  };
}
