import { useCallback } from "react";
import { declaredChart } from "../../charts/declared";
import type { Style } from "../../charts/drawing";
import type { Unit } from "../../document";
import { formatAmount, formatNumber } from "../../format";
import type { Schema } from "../scenario/schema";
import { isTree, type Tree, valueAt } from "../scenario/tree";
import { hasAnswer } from "../service/jobs";
import type { Job, Summary } from "../service/types";
import { ChartView } from "../widgets/report-view";
import { Messages } from "../widgets/states";
import { formatSeconds } from "../wording";
import { costChart, type Figures, gapWords, keyFigures, sizesOf } from "./summaries";

function Tiles({ before, after, currency }: { before: Figures; after: Figures; currency: string }) {
  const difference = (name: string, value: number, unit: Unit) => {
    const earlier = before.get(name)?.value;
    if (earlier === undefined || earlier === null) return "";
    const size = Math.abs(value - earlier);
    if (size <= 1e-5 * Math.max(Math.abs(earlier), 1)) return "as in the scenario";
    const amount =
      unit === "share" ? `${formatNumber(100 * size, 2)} points` : formatAmount({ value: size, unit }, currency);
    return `${value > earlier ? "+" : "−"}${amount}`;
  };
  return (
    <dl className="facts large">
      {[...after].map(
        ([name, { value, unit }]) =>
          value !== null && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>
                {formatAmount({ value, unit }, currency)}
                <small>{difference(name, value, unit)}</small>
              </dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** A size that the scenario fixes as a plain number is an input, so it is not shown as a result. */
function isChosen(tree: Tree, size: string): boolean {
  const [name = "", ...keys] = size.split(".");
  const asset = valueAt(tree, ["assets", name]);
  const places = keys.length > 0 ? [[...keys, "size"], keys] : [["size"]];
  const written = places.map((place) => valueAt(asset, place)).find((value) => value !== undefined);
  return written === undefined || isTree(written);
}

/** How a solve has ended. */
export function solveWords(job: Job): string {
  if (!hasAnswer(job.summary))
    return job.state === "cancelled" ? "Stopped without an answer." : "No answer with these values.";
  const time = formatSeconds(job.seconds ?? 0);
  const ending = job.summary?.status === "optimal" ? `Solved in ${time}` : `The best answer found in ${time}`;
  return `${[ending, gapWords(job.summary)].filter(Boolean).join(", ")}.`;
}

/** `base` is absent if the scenario as it is could not be solved. */
export function WhatIfOutcome({ schema, tree, base, varied }: { schema: Schema; tree: Tree; base?: Job; varied: Job }) {
  const before = hasAnswer(base?.summary) ? base?.summary : undefined;
  const { summary: after } = varied;
  const isVaried = varied !== base;
  const draw = useCallback(
    (style: Style) => {
      const bars = [["Scenario", before], ...(isVaried ? [["What if", after] as const] : [])] as const;
      return declaredChart(
        costChart(bars.flatMap(([name, summary]): [string, Summary][] => (summary ? [[name, summary]] : []))),
        style,
      );
    },
    [before, after, isVaried],
  );
  const faults = <Messages list={[...(varied.errors ?? []), ...(varied.causes ?? [])]} />;
  if (!after || !hasAnswer(after)) return faults;
  const currency = after.currency ?? "";
  const sizes = new Map([...sizesOf(schema, after)].filter(([name]) => isChosen(tree, name)));
  return (
    <>
      {faults}
      {!before && (
        <p className="notice warning">The scenario as it is has no answer, so there is nothing to compare with.</p>
      )}
      {before && isVaried && gapWords(before) && (
        <p className="help">These are compared with an answer that is {gapWords(before)}.</p>
      )}
      <Tiles before={keyFigures(before ?? {}, after)} after={keyFigures(after, before ?? {})} currency={currency} />
      {sizes.size > 0 && <h3>{"pathway" in tree ? "Sizes in the last stage" : "Sizes"}</h3>}
      <Tiles before={sizesOf(schema, before ?? {})} after={sizes} currency={currency} />
      <ChartView title="Where the money goes" currency={currency} draw={draw} />
      <Messages list={varied.warnings} tone="warning" />
    </>
  );
}
