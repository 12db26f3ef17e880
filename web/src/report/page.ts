import { declaredChart } from "../charts/declared";
import { Palette } from "../charts/palette";
import type { Figure, Report, Table } from "../document";
import { amountParts } from "../format";
import { element, type Part } from "./elements";
import { operationParts } from "./operation";
import { Plots } from "./plots";
import { tableBlock } from "./table";

const verdicts = new Map([
  ["optimal", "Proven optimal"],
  ["feasible", "Feasible, not proven optimal"],
  ["infeasible", "No feasible design"],
  ["unbounded", "Unbounded"],
  ["stopped", "Stopped without an answer"],
]);

function figureBlock(figure: Figure, currency: string): HTMLElement {
  const { number, unit } = amountParts(figure, currency);
  const value = element("dd", "", number, unit !== "" && element("small", "", unit === "%" ? unit : ` ${unit}`));
  value.dataset.path = figure.path;
  return element("div", "", element("dt", "", figure.label), value);
}

function link(target: string, className: string, text: string): HTMLElement {
  return Object.assign(element("a", className, text), { href: `#${target}` });
}

function list(texts: string[]): HTMLElement {
  return element("ul", "messages wide", ...texts.map((text) => element("li", "", text)));
}

function opening(report: Report, warningsTarget: string): HTMLElement {
  const verdict = verdicts.get(report.status);
  const count = report.warnings.length;
  const figures = report.figures.map((figure) => figureBlock(figure, report.currency));
  return element(
    "header",
    "",
    element(
      "p",
      "kicker",
      element("span", "", "Gridwright report"),
      verdict !== undefined && element("span", report.status === "optimal" ? "badge" : "badge caution", verdict),
      count > 0 && link(warningsTarget, "badge caution", count === 1 ? "1 warning" : `${count} warnings`),
    ),
    element("h1", "", report.title),
    report.description !== "" && element("p", "description", report.description),
    element("p", "answer", report.answer),
    figures.length > 0 &&
      element("dl", figures.length % 3 === 0 || figures.length === 5 ? "figures thirds" : "figures", ...figures),
  );
}

/** Aborting `signal` frees the charts, for a page that outlives its report. */
export function page(report: Report, signal?: AbortSignal): HTMLElement {
  const palette = new Palette(report.assets);
  const plots = new Plots({ currency: report.currency, palette }, signal);
  const tables = (all: Table[]) =>
    all.filter((table) => table.rows.length > 0).map((table) => tableBlock(table, report.currency, palette));
  const parts: Part[] = [
    { title: "Why there is no answer", content: report.causes.length > 0 ? [list(report.causes)] : [] },
    ...report.sections.map((section) => ({
      title: section.title,
      content: [
        ...section.charts.map(
          (chart) =>
            plots.add({ title: chart.title, note: chart.note, draw: (style) => declaredChart(chart, style) }).node,
        ),
        ...tables(section.tables),
      ],
    })),
    ...(report.operation ? operationParts(report.operation, report.assets, plots) : []),
    { title: "Inputs", content: tables(report.inputs) },
    { title: "Warnings", content: report.warnings.length > 0 ? [list(report.warnings)] : [] },
  ].filter((part) => part.content.length > 0);

  const target = (index: number) => `part-${index + 1}`;
  const sections = parts.map(({ title, content }, index) => {
    const section = element("section", "", element("h2", "", title), element("div", "blocks", ...content));
    return Object.assign(section, { id: target(index) });
  });
  return element(
    "main",
    "",
    opening(report, target(parts.length - 1)),
    parts.length > 3 && element("nav", "", ...parts.map(({ title }, index) => link(target(index), "", title))),
    ...sections,
    element("footer", "", `Made with Gridwright ${report.version}`),
  );
}
