import { declaredChart } from "../charts/declared";
import { Palette } from "../charts/palette";
import type { Figure, Operation, Report, Table } from "../document";
import { amountParts } from "../format";
import { blockChooser } from "./blocks";
import { basisMark, type Child, element, type Part } from "./elements";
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
  return element("div", "", element("dt", "", figure.label), value, basisMark(figure.basis));
}

function link(target: string, className: string, text: string): HTMLElement {
  return Object.assign(element("a", className, text), { href: `#${target}` });
}

function list(texts: string[]): HTMLElement {
  return element("ul", "messages wide", ...texts.map((text) => element("li", "", text)));
}

const bases = new Map([
  ["first year", "First-year figures are what is paid in the first year, before income tax."],
  [
    "levelised",
    "Levelised figures are even yearly amounts over the project. They include investments as annuities, " +
      "and any escalation of prices.",
  ],
]);

function explanation(figures: Figure[]): Child {
  const texts = [...bases].filter(([basis]) => figures.some((figure) => figure.basis?.startsWith(basis)));
  return texts.length > 0 && element("p", "note explanation", texts.map(([, text]) => text).join(" "));
}

/** Only an embedded PNG or JPEG is shown. It can neither run a script nor fetch anything. */
function logo(source = ""): Child {
  const isInert = /^data:image\/(png|jpeg);base64,/.test(source);
  return isInert && Object.assign(element("img", "logo"), { src: source, alt: "" });
}

function opening(report: Report): HTMLElement {
  const verdict = verdicts.get(report.status);
  const count = report.warnings.length;
  const { author = "", notes = [] } = report;
  const figures = report.figures.map((figure) => figureBlock(figure, report.currency));
  return element(
    "header",
    "",
    logo(report.logo),
    element(
      "p",
      "kicker",
      element("span", "", "Gridwright report"),
      verdict !== undefined && element("span", report.status === "optimal" ? "badge" : "badge caution", verdict),
      count > 0 && link("warnings", "badge caution", count === 1 ? "1 warning" : `${count} warnings`),
    ),
    element("h1", "", report.title),
    author !== "" && element("p", "author", `Prepared by ${author}`),
    report.description !== "" && element("p", "description", report.description),
    element("p", "answer", report.answer),
    figures.length > 0 &&
      element("dl", figures.length % 3 === 0 || figures.length > 4 ? "figures thirds" : "figures", ...figures),
    explanation(report.figures),
    ...notes.map((text) => element("p", "remarks", text)),
  );
}

/** Aborting `signal` frees the charts, for a page that outlives its report. */
export function page(report: Report, signal?: AbortSignal): HTMLElement {
  const palette = new Palette(report.assets);
  const plots = new Plots({ currency: report.currency, palette }, signal);
  const tables = (all: Table[]) =>
    all.filter((table) => table.rows.length > 0).map((table) => tableBlock(table, report.currency, palette));
  const withContent = (all: Part[]) => all.filter((part) => part.content.length > 0);
  const results = withContent([
    { title: "Why there is no answer", content: report.causes.length > 0 ? [list(report.causes)] : [] },
    ...report.sections.map((section) => ({
      title: section.title,
      content: [
        ...section.charts.map(
          (chart) =>
            plots.add({
              title: chart.title,
              basis: chart.basis,
              note: chart.note,
              draw: (style) => declaredChart(chart, style),
            }).node,
        ),
        ...tables(section.tables),
      ],
    })),
  ]);
  const closing = withContent([
    { title: "Inputs", content: tables(report.inputs) },
    { title: "Warnings", content: report.warnings.length > 0 ? [list(report.warnings)] : [] },
  ]);

  const sectionOf = ({ title, content }: Part, id: string) =>
    Object.assign(element("section", "", element("h2", "", title), element("div", "blocks", ...content)), { id });
  const numbered = (parts: Part[], first: number) =>
    parts.map((part, index) => sectionOf(part, `part-${first + index}`));
  const operationOf = (operation: Operation | null) =>
    numbered(operation ? withContent(operationParts(operation, report.assets, plots)) : [], results.length + 1);
  let operated = operationOf(report.operation);
  const before = numbered(results, 1);
  const after = closing.map((part) => sectionOf(part, part.title.toLowerCase()));
  const contents = element("nav", "");
  const listContents = () => {
    const sections = [...before, ...(chooser ? [chooser] : []), ...operated, ...after];
    contents.replaceChildren(...sections.map(({ id, firstChild }) => link(id, "", firstChild?.textContent ?? "")));
  };
  const show = (operation: Operation) => {
    // The page would jump if it were shorter for a moment than where the reader is.
    const { minHeight } = main.style;
    main.style.minHeight = `${main.offsetHeight}px`;
    for (const section of operated) section.remove();
    operated = operationOf(operation);
    if (chooser) chooser.after(...operated);
    plots.prune();
    listContents();
    requestAnimationFrame(() => (main.style.minHeight = minHeight));
  };
  const chooser =
    report.blocks !== undefined &&
    report.operation !== null &&
    sectionOf({ title: "Operation", content: [blockChooser(report.blocks, report.operation, show)] }, "operation");
  listContents();
  const main = element(
    "main",
    "",
    opening(report),
    contents.childElementCount > 3 && contents,
    ...before,
    chooser,
    ...operated,
    ...after,
    element("footer", "", `Made with Gridwright ${report.version}`),
  );
  return main;
}
