import { useState } from "react";
import { formatDuration } from "../../format";
import { FileBrowser } from "../files/file-browser";
import { type DataFile, findTargets, isProfile, seriesUse, weatherUse, zoneOf } from "../scenario/file-use";
import { inline } from "../scenario/text";
import { dotted, leaves, valueAt } from "../scenario/tree";
import type { Answer } from "../service/hooks";
import type { Upload } from "../service/types";
import { Choice, Tick } from "../widgets/inputs";
import { useEditor } from "./context";
import { ProblemLinks } from "./problems";

const units = {
  load: ["kW", "kWh", "W", "Wh", "MW", "MWh"],
  price: ["EUR/kWh", "ct/kWh", "EUR/MWh"],
  availability: [],
  flow: ["m3/s", "l/s", "cfs"],
};

function Offer({ file }: { file: DataFile }) {
  const { tree, schema, problems, change } = useEditor();
  const { summary = {}, kind } = file.preview;
  const [choices, setChoices] = useState({ target: "", unit: "", fine: false });
  const targets = findTargets(schema, tree, summary.unit ?? "");
  const target = targets.find(({ path }) => dotted(path) === choices.target) ?? targets[0];
  const isWeather = kind === "weather";
  const currency = inline(valueAt(tree, ["economics", "currency"])) || "EUR";
  const unitChoices =
    isWeather || isProfile(file.preview) || summary.unit || !target
      ? []
      : units[target.kind].map((unit) => unit.replace("EUR", currency));
  const unit = unitChoices.includes(choices.unit) ? choices.unit : (unitChoices[0] ?? "");
  const use = isWeather
    ? weatherUse(schema, tree, file)
    : target && seriesUse(tree, file, target, { unit, fine: choices.fine });
  if (!use)
    return (
      <p className="notice">
        No part of the model takes values like these. Choose another column, or add the asset first.
      </p>
    );

  const isInUse = use.changes.every(([path, value]) => inline(valueAt(tree, path)) === inline(value));
  const step = summary.step_minutes ?? 60;
  const purpose = isWeather || !target ? "the weather" : target.label.replace(/^./, (first) => first.toLowerCase());
  return (
    <div className="notice stack">
      {target && !isWeather && (
        <div className="row wrap beside">
          {targets.length > 1 && (
            <Choice
              label="Use it for"
              value={dotted(target.path)}
              choices={targets.map(({ path, label }) => [dotted(path), label])}
              onChange={(path) => setChoices({ ...choices, target: path })}
            />
          )}
          {unitChoices.length > 0 && (
            <Choice
              label="The file names no unit. It is in"
              value={unit}
              choices={unitChoices.map((each) => [each, each])}
              onChange={(each) => setChoices({ ...choices, unit: each })}
            />
          )}
          {step < 60 && (
            <Tick
              label={`Model each ${formatDuration(60 * step)}: truer peaks, slower runs`}
              checked={choices.fine}
              onChange={(fine) => setChoices({ ...choices, fine })}
            />
          )}
        </div>
      )}
      <div className="row wrap">
        <button className="primary" disabled={isInUse} onClick={() => change(use.changes)}>
          {isInUse ? "In use" : "Use"} as {purpose}
        </button>
        <p className="help grow" role="status">
          {use.remarks.join(" ")}
        </p>
      </div>
      {isInUse && <ProblemLinks problems={problems.filter(({ tone }) => tone === "error")} />}
    </div>
  );
}

export function DataTab({ uploads, chosen }: { uploads: Answer<Upload[]>; chosen?: string }) {
  const { id, tree } = useEditor();
  const inUse = leaves(tree).flatMap(({ value }) => [value].flat().filter((each) => typeof each === "string"));
  return (
    <FileBrowser
      uploads={uploads}
      chosen={chosen}
      route={["scenarios", id, "data"]}
      zone={zoneOf(tree)}
      inUse={inUse}
      offer={(file) => <Offer file={file} />}
    />
  );
}
