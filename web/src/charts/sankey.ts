import type { EChartsOption } from "echarts";
import { formatAmount } from "../format";
import { at, groupBy, magnitude, sum } from "../numbers";
import type { Link, SankeyNode } from "../operation/network";
import { common, type Drawing, type Style, text, tooltip } from "./drawing";
import { ink, neutral } from "./palette";

const unit = "kWh/a";
/** Leaves room for a label of two lines beside the thinnest node. */
const gap = 28;
const labelRoom = 124;

export function sankeyChart(links: Link[], style: Style): Drawing {
  const nodes = [...new Set(links.flatMap((link) => [link.from, link.to]))];
  const entering = groupBy(links, (link) => link.to);
  const leaving = groupBy(links, (link) => link.from);
  const total = (group: Link[] = []) => sum(group.map((link) => link.energy));
  const energyOf = (node: SankeyNode) => Math.max(total(entering.get(node)), total(leaving.get(node)));
  const colourOf = ({ role, asset }: SankeyNode) =>
    role === "bus" ? ink : asset === null ? neutral : (style.palette.asset(asset) ?? neutral);

  const depthOf = (node: SankeyNode): number =>
    magnitude((entering.get(node) ?? []).map((link) => 1 + depthOf(link.from)));
  const last = magnitude(nodes.map(depthOf));
  // Sources stand next to what they feed, so that their bands cross no other node.
  const columnOf = (node: SankeyNode): number => {
    if (entering.has(node)) return node.role === "loss" ? last : depthOf(node);
    return Math.min(...(leaving.get(node) ?? []).map((link) => depthOf(link.to))) - 1;
  };
  const fullest = magnitude([...groupBy(nodes, columnOf).values()].map((column) => column.length));
  const columnWidth = (style.width - labelRoom) / last;
  const identifier = (node: SankeyNode) => String(nodes.indexOf(node));

  const option: EChartsOption = {
    ...common,
    series: {
      type: "sankey",
      left: 0,
      right: labelRoom,
      top: 16,
      bottom: 16,
      nodeWidth: 10,
      nodeGap: gap,
      nodeAlign: "left",
      draggable: false,
      label: {
        ...text,
        color: ink,
        lineHeight: 13,
        overflow: "truncate",
        textBorderColor: "#ffffffb0",
        textBorderWidth: 2,
        formatter: ({ dataIndex }) => {
          const node = at(nodes, dataIndex);
          return `${node.label}\n${formatAmount({ value: energyOf(node), unit }, style.currency)}`;
        },
      },
      data: nodes.map((node) => ({
        name: identifier(node),
        depth: columnOf(node),
        itemStyle: { color: colourOf(node) },
        label: {
          fontWeight: node.role === "bus" ? "bold" : "normal",
          width: columnOf(node) === last ? labelRoom - 6 : columnWidth - 18,
        },
      })),
      links: links.map(({ from, to, energy }) => ({
        source: identifier(from),
        target: identifier(to),
        value: energy,
        lineStyle: { color: colourOf(from.role === "bus" || to.role === "loss" ? to : from), opacity: 0.35 },
      })),
    },
    tooltip: tooltip("item", style, (index, _, kind) => {
      const row = (value: number) => [{ name: "Energy", colour: neutral, value, unit }];
      if (kind !== "edge") return { heading: at(nodes, index).label, rows: row(energyOf(at(nodes, index))) };
      const { from, to, energy } = at(links, index);
      return { heading: `${from.label} → ${to.label}`, rows: row(energy) };
    }),
  };
  return { option, height: 260 + gap * fullest, legend: [] };
}
