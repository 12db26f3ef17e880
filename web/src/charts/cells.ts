/** A heat map of a figure over two varied numbers. */
import type { CustomSeriesRenderItem } from "echarts";
import type { Chart } from "../document";
import { formatAmount, formatNumber, scaleFor } from "../format";
import { at, extent, magnitude } from "../numbers";
import { axisLook, characterWidth, common, type Drawing, frame, grid, type Style, text, tooltip } from "./drawing";
import { ink, mix, rule } from "./palette";

const [pale, deep] = ["#eef5fa", "#08456b"];

export function cellChart(chart: Chart, style: Style): Drawing {
  const { categories, curves } = chart;
  const cells = curves.flatMap(({ values }, row) =>
    categories.map((_, column) => ({ column, row, value: values[column] ?? null })),
  );
  const [low, high] = extent(cells.map(({ value }) => value));
  const scale = scaleFor(chart.y.unit, magnitude([low, high]), style.currency);
  const shareOf = (value: number) => (value - low) / (high - low || 1);
  const colourOf = (value: number | null) => (value === null ? "#ffffff" : mix(pale, deep, shareOf(value)));
  const labels = cells.map(({ value }) => (value === null ? "–" : formatNumber(value * scale.factor, 3)));

  const left = Math.min(style.width / 3, 12 + characterWidth * Math.max(...curves.map(({ name }) => name.length)));
  const width = (style.width - left - frame.right) / categories.length;
  const height = Math.min(40, Math.max(4, 400 / curves.length));
  const areLabelled = height >= 16 && labels.every((label) => characterWidth * label.length < width);
  const renderItem: CustomSeriesRenderItem = ({ dataIndex }, api) => {
    const { column, row, value } = at(cells, dataIndex);
    const [x = 0, y = 0] = api.coord([column, row]);
    const fill = value !== null && shareOf(value) > 0.55 ? "#ffffff" : ink;
    const words = { x, y, fill, text: at(labels, dataIndex), fontSize: text.fontSize, fontFamily: text.fontFamily };
    return {
      type: "group",
      children: [
        {
          type: "rect",
          shape: { x: x - width / 2, y: y - height / 2, width, height },
          style: { fill: colourOf(value), stroke: value === null ? rule : "#ffffff" },
        },
        ...(areLabelled
          ? [{ type: "text" as const, style: { ...words, align: "center" as const, verticalAlign: "middle" as const } }]
          : []),
      ],
    };
  };
  const axis = (direction: "x" | "y", name: string, values: string[]) => ({
    ...axisLook(direction, name),
    type: "category" as const,
    data: values.map((_, index) => index),
    splitLine: { show: false },
    axisLabel: { ...text, hideOverlap: true, formatter: (index: string) => at(values, Number(index)) },
  });
  const upright = axis(
    "y",
    chart.rows ?? "",
    curves.map(({ name }) => name),
  );
  const amount = (value: number) => formatAmount({ value, unit: chart.y.unit }, style.currency);
  return {
    height: frame.top + frame.bottom + height * curves.length,
    legend: [low, high].map((value) => ({ name: amount(value), colour: colourOf(value), mark: "area" })),
    remark: areLabelled && scale.unit ? `The numbers are in ${scale.unit}.` : "",
    option: {
      ...common,
      grid: grid({ left }),
      xAxis: axis("x", chart.x.label, categories),
      yAxis: { ...upright, nameTextStyle: { ...upright.nameTextStyle, padding: [0, 0, 0, 2 - left] } },
      series: { type: "custom", renderItem, data: cells.map(({ column, row }) => [column, row]) },
      tooltip: tooltip("item", style, (index) => {
        const { column, row, value } = at(cells, index);
        const heading = `${at(categories, column)} and ${at(curves, row).name}`;
        return { heading, rows: [{ name: chart.y.label, colour: colourOf(value), value, unit: chart.y.unit }] };
      }),
    },
  };
}
