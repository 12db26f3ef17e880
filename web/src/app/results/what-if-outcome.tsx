import { useCallback } from "react";
import { declaredChart } from "../../charts/declared";
import type { Style } from "../../charts/drawing";
import type { Unit } from "../../document";
import { formatAmount, formatNumber } from "../../format";
import type { Schema } from "../scenario/schema";
import { isTree, type Tree, valueAt } from "../scenario/tree";
import type { Job, Summary } from "../service/types";
import { ChartView } from "../widgets/report-view";
import { Messages } from "../widgets/states";
import { formatSeconds } from "../wording";
import { costChart, type Figures, keyFigures, sizesOf } from "./summaries";

function Tiles({ before, after, currency }: { before: Figures; after: Figures; currency: string }) {
  const difference = (name: string, value: number, unit: Unit) => {
    const earlier = before.get(name)?.value ?? value;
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

export function WhatIfOutcome(props: { schema: Schema; tree: Tree; base: Job; varied: Job; isSolving: boolean }) {
  const { schema, tree, base, varied, isSolving } = props;
  const { summary: before = {} } = base;
  const { summary: after = {} } = varied;
  const currency = after.currency ?? "";
  const draw = useCallback(
    (style: Style) => {
      const others: [string, Summary][] = varied === base ? [] : [["What if", varied.summary ?? {}]];
      return declaredChart(costChart([["Scenario", base.summary ?? {}], ...others]), style);
    },
    [base, varied],
  );
  const hasAnswer = typeof after.annual_cost === "number";
  const sizes = new Map([...sizesOf(schema, after)].filter(([name]) => isChosen(tree, name)));
  return (
    <>
      <div className="row">
        <h2 className="grow">{hasAnswer ? "Outcome" : "No answer with these values"}</h2>
        <p className="row tight muted" role="status">
          {isSolving && <span className="spinner" />}
          {isSolving ? "Solving…" : hasAnswer && `Solved in ${formatSeconds(varied.seconds ?? 0)}`}
        </p>
      </div>
      <div className={isSolving ? "stack stale" : "stack"}>
        <Messages list={[...(varied.errors ?? []), ...(varied.causes ?? [])]} />
        {hasAnswer && (
          <>
            <Tiles before={keyFigures(before, after)} after={keyFigures(after, before)} currency={currency} />
            {sizes.size > 0 && <h3>{"pathway" in tree ? "Sizes in the last stage" : "Sizes"}</h3>}
            <Tiles before={sizesOf(schema, before)} after={sizes} currency={currency} />
            <ChartView title="Where the money goes" currency={currency} draw={draw} />
            <Messages list={varied.warnings} tone="warning" />
          </>
        )}
      </div>
    </>
  );
}
