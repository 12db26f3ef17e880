/** Sets finished runs side by side, as a report of its own. */
import type { Amount, Report, Table } from "../../document";
import { formatAmount, missing } from "../../format";
import { at } from "../../numbers";
import { commandName } from "../scenario/commands";
import { inline } from "../scenario/text";
import { dotted, leaves, type Tree } from "../scenario/tree";
import type { Job } from "../service/types";
import { formatMoment } from "../wording";
import type { Schema } from "../scenario/schema";
import { costChart, sizesOf } from "./summaries";

export interface Contender {
  job: Job;
  report: Report;
  /** Absent if its scenario was not stored. */
  tree?: Tree;
}

type Cell = string | Amount;

const letter = (index: number) => String.fromCharCode(65 + index);

function table(title: string, heading: string, columns: Map<string, Cell>[]): Table {
  const names = [...new Set(columns.flatMap((column) => [...column.keys()]))];
  const rows = names.map((name) => [name, ...columns.map((column) => column.get(name) ?? missing)]);
  return { title, note: "", total: false, columns: [heading, ...columns.map((_, index) => letter(index))], rows };
}

function differences(contenders: Contender[]): Table {
  const inputs = contenders.map(({ job, tree = {} }) => {
    const all = leaves({ ...tree, run: { command: job.command, ...job.options } });
    return new Map(all.map(({ path, value }) => [dotted(path), inline(value)]));
  });
  const all = table("", "Field", inputs);
  const rows = all.rows.filter(([name, ...cells]) => name !== "name" && new Set(cells).size > 1);
  const most = 40;
  const note = rows.length > most ? `These are the first ${most} of ${rows.length} fields that differ.` : "";
  return { ...all, note, rows: rows.slice(0, most) };
}

function verdict(contenders: Contender[], currency: string): string {
  const ranked = contenders
    .map(({ job }, index) => ({ name: letter(index), cost: job.summary?.annual_cost ?? Infinity }))
    .sort((one, other) => one.cost - other.cost);
  const [best, next] = ranked;
  if (!best || !next || next.cost === Infinity) return "";
  const money = (value: number) => formatAmount({ value, unit: "¤" }, currency);
  if (next.cost - best.cost < 0.005) return `${best.name} and ${next.name} cost the same: ${money(best.cost)} a year.`;
  return `${best.name} is the cheapest, at ${money(best.cost)} a year. That is ${money(next.cost - best.cost)} less than ${next.name}.`;
}

export function comparisonReport(schema: Schema, contenders: Contender[]): Report {
  const { currency, version, assets } = at(contenders, 0).report;
  const isMixed = contenders.some(({ report }) => report.currency !== currency);
  const runs: Table = {
    title: "",
    note: "",
    total: false,
    columns: ["Run", "Scenario", "Command", "Started"],
    rows: contenders.map(({ job, report }, index) => [
      letter(index),
      report.title + (job.revision ? `, revision ${job.revision}` : ""),
      commandName(job.command),
      formatMoment(job.created),
    ]),
  };
  const figures = contenders.map(
    ({ report }) =>
      new Map(report.figures.map((figure) => [figure.label, isMixed ? formatAmount(figure, report.currency) : figure])),
  );
  const summaries = contenders.map(({ job }, index) => [letter(index), job.summary ?? {}] satisfies [string, object]);
  const sizes = summaries.map(([, summary]) => sizesOf(schema, summary));
  return {
    title: "Comparison",
    description: "",
    version,
    currency,
    status: "",
    answer: isMixed
      ? "These runs are in different currencies, which are never converted."
      : verdict(contenders, currency),
    figures: [],
    assets,
    sections: [
      { title: "Runs", charts: [], tables: [runs] },
      {
        title: "Results",
        charts: [],
        tables: [table("Key figures", "Figure", figures), table("Sizes", "Asset", sizes)],
      },
      { title: "Costs", charts: isMixed ? [] : [costChart(summaries)], tables: [] },
      { title: "What differs in the inputs", charts: [], tables: [differences(contenders)] },
    ],
    operation: null,
    inputs: [],
    causes: [],
    warnings: contenders.flatMap(({ report }, index) => report.warnings.map((text) => `${letter(index)}: ${text}`)),
  };
}
