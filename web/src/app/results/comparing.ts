/** Sets finished runs side by side, as a report of its own. */
import type { Amount, Report, Table, Unit } from "../../document";
import { formatAmount, formatDuration, missing } from "../../format";
import { at } from "../../numbers";
import { commandName } from "../scenario/commands";
import { pathLabel } from "../scenario/labels";
import type { Schema } from "../scenario/schema";
import { inline } from "../scenario/text";
import { leaves, type Tree, valueAt } from "../scenario/tree";
import { hasAnswer } from "../service/jobs";
import type { Job, JobInputs, Summary } from "../service/types";
import { counted, diagnosticText, formatMoment, labelFor } from "../wording";
import { buysFuel, costChart, gapWords, sizesOf } from "./summaries";

export interface Contender {
  job: Job;
  inputs: JobInputs;
}

type Cell = string | Amount;

const letter = (index: number) => String.fromCharCode(65 + index);

function table(title: string, heading: string, columns: Map<string, Cell>[]): Table {
  const names = [...new Set(columns.flatMap((column) => [...column.keys()]))];
  const rows = names.map((name) => [name, ...columns.map((column) => column.get(name) ?? missing)]);
  return { title, note: "", total: false, columns: [heading, ...columns.map((_, index) => letter(index))], rows };
}

/** Each has its label, its path in a summary, and its unit. */
const figures: [string, string, Unit][] = [
  ["Annual cost", "annual_cost", "¤/a"],
  ["Profit", "profit", "¤"],
  ["Investment", "finance.investment", "¤"],
  ["Net present value", "finance.npv", "¤"],
  ["Internal rate of return", "finance.irr", "share"],
  ["Payback", "finance.payback", "years"],
  ["Cost of energy", "kpis.cost_of_energy", "¤/kWh"],
  ["Autonomy", "kpis.autonomy", "share"],
  ["Autonomy, counting fuel", "kpis.autonomy_with_fuel", "share"],
  ["Self-consumption", "kpis.self_consumption", "share"],
  ["Renewable share", "kpis.renewable_share", "share"],
  ["Emissions", "kpis.emissions", "kg/a"],
  ["Highest import", "kpis.peak_import", "kW"],
];

function figureTable(summaries: Summary[], isMixed: boolean): Table {
  const numberAt = (summary: Summary, path: string) => {
    const value = valueAt(summary as Tree, path.split("."));
    return typeof value === "number" ? value : null;
  };
  const shown = figures.filter(([, path, unit]) => {
    const values = summaries.map((summary) => numberAt(summary, path));
    if (path.endsWith("with_fuel")) return summaries.some(buysFuel);
    return values.some((value) => value !== null && (value !== 0 || unit === "share" || unit === "¤/a"));
  });
  const column = (summary: Summary) =>
    new Map(
      shown.map(([label, path, unit]) => {
        const amount = { value: numberAt(summary, path), unit };
        return [label, isMixed ? formatAmount(amount, summary.currency ?? "") : amount];
      }),
    );
  return table("Key figures", "Figure", summaries.map(column));
}

function differences(contenders: Contender[]): Table {
  const columns = contenders.map(({ job, inputs: { scenario = {}, files } }) => {
    const fields = leaves({ ...scenario, run: { command: job.command, ...job.options } }).filter(
      ({ path }) => path.join() !== "name",
    );
    // Files of one name are told apart by their content, which is numbered in the order of the runs.
    const contents = Object.entries(files).flatMap(([name, hash]) => {
      const versions = [...new Set(contenders.flatMap(({ inputs }) => inputs.files[name] ?? []))];
      return versions.length > 1 ? [[`Content of ${name}`, `Version ${versions.indexOf(hash) + 1}`] as const] : [];
    });
    const values = new Map<string, string>(contents);
    for (const { path, value } of fields) {
      const label = pathLabel(scenario, path);
      values.set(values.has(label) ? path.join(".") : label, inline(value));
    }
    return values;
  });
  const all = table("", "Field", columns);
  const rows = all.rows.filter(([, ...cells]) => new Set(cells).size > 1);
  const most = 40;
  const note = rows.length > most ? `These are the first ${most} of ${rows.length} fields that differ.` : "";
  return rows.length > 0
    ? { ...all, note, rows: rows.slice(0, most) }
    : { ...all, rows: [["Nothing differs", ...columns.map(() => missing)]] };
}

/** A run is called the cheapest only if it is optimal, and no other's gap leaves room for a lower cost. */
export function verdict(summaries: Summary[]): string {
  const ranked = summaries
    .flatMap((summary, index) =>
      hasAnswer(summary) ? [{ name: letter(index), cost: summary.annual_cost ?? 0, summary }] : [],
    )
    .sort((one, other) => one.cost - other.cost);
  const [best, next] = ranked;
  if (!best || !next) return "";
  const money = (value: number) => formatAmount({ value, unit: "¤" }, best.summary.currency ?? "");
  const mayBeLower = ({ cost, summary: { status, gap } }: typeof best) =>
    status !== "optimal" || (cost !== best.cost && cost - (gap ?? 0) * Math.abs(cost) < best.cost);
  const doubts = ranked
    .filter(mayBeLower)
    .map(({ name, summary }) => `${name} is ${gapWords(summary) || "within its gap of that cost"}.`);
  const lead =
    next.cost - best.cost < 0.005
      ? `${best.name} and ${next.name} cost the same: ${money(best.cost)} a year.`
      : `${best.name} ${doubts.length > 0 ? "has the lowest cost found" : "is the cheapest"}, at ${money(best.cost)} a year. ` +
        `That is ${money(next.cost - best.cost)} less than ${next.name}.`;
  return [lead, ...doubts].join(" ");
}

function horizonOf({ time }: Summary): string {
  return time
    ? `${counted(time.steps, "step")} of ${formatDuration(60 * time.step_minutes)} from ${time.start.slice(0, 10)}`
    : missing;
}

export function comparisonReport(schema: Schema, contenders: Contender[]): Report {
  const summaries = contenders.map(({ job }) => job.summary ?? {});
  const { currency = "" } = at(summaries, 0);
  const isMixed = summaries.some((summary) => summary.currency !== currency);
  const runs: Table = {
    title: "",
    note: "",
    total: false,
    columns: ["Run", "Scenario", "Command", "Status", "Horizon", "Started"],
    rows: contenders.map(({ job, inputs }, index) => [
      letter(index),
      (inline(inputs.scenario?.name) || (job.name ?? "")) + (job.revision ? `, revision ${job.revision}` : ""),
      commandName(job.command),
      labelFor(job.summary?.status ?? job.state) + (job.state === "cancelled" ? ", cancelled" : ""),
      horizonOf(at(summaries, index)),
      formatMoment(job.created),
    ]),
  };
  const sizes = table(
    "Sizes",
    "Asset",
    summaries.map((summary) => sizesOf(schema, summary)),
  );
  const costs = costChart(summaries.map((summary, index) => [letter(index), summary]));
  return {
    title: "Comparison",
    description: "",
    version: "",
    currency,
    status: "",
    answer: isMixed ? "These runs are in different currencies, which are never converted." : verdict(summaries),
    figures: [],
    assets: [],
    sections: [
      { title: "Runs", charts: [], tables: [runs] },
      { title: "Results", charts: [], tables: [figureTable(summaries, isMixed), sizes] },
      { title: "Costs", charts: isMixed ? [] : [costs], tables: [] },
      { title: "What differs in the inputs", charts: [], tables: [differences(contenders)] },
    ],
    operation: null,
    inputs: [],
    causes: [],
    warnings: contenders.flatMap(({ job }, index) =>
      (job.warnings ?? []).map((each) => `${letter(index)}: ${diagnosticText(each)}`),
    ),
  };
}
