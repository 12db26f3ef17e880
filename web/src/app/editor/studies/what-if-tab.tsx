/** Sliders that solve the scenario again, without changing it. */
import { useId, useState } from "react";
import { useRemembered } from "../../remembered";
import { ProgressLine } from "../../results/job-view";
import { solveWords, WhatIfOutcome } from "../../results/what-if-outcome";
import { assignment, type Dial, dialRange, lastingChange } from "../../scenario/dials";
import type { Job, Options } from "../../service/types";
import { IconButton } from "../../widgets/icon";
import { Adder } from "../../widgets/inputs";
import { Messages } from "../../widgets/states";
import { useEditor } from "../context";
import { useDials } from "./use-dials";
import { useSolution } from "./use-solution";

interface SliderProps {
  dial: Dial;
  unit: string;
  value: number;
  onChange: (value: number) => void;
  onRemove: () => void;
}

function Slider({ dial, unit, value, onChange, onRemove }: SliderProps) {
  const id = useId();
  const show = (number: number) => (dial.isFactor ? `× ${number}` : `${number} ${unit}`.trim());
  return (
    <div className="field">
      <div className="field-head">
        <label htmlFor={id}>{dial.label}</label>
        <IconButton icon="close" label={`Remove the slider ${dial.label}`} onClick={onRemove} />
      </div>
      <input
        id={id}
        type="range"
        {...dialRange(dial)}
        value={value}
        aria-valuetext={show(value)}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      <div className="row">
        <strong className="grow">{show(value)}</strong>
        {value !== dial.value && (
          <button className="link" onClick={() => onChange(dial.value)}>
            Back to {show(dial.value)}
          </button>
        )}
      </div>
    </div>
  );
}

interface Props {
  command: string;
  options: Options;
  /** Changes whenever one of the user's files does. */
  dataVersion: string;
}

/** Solves the scenario, and after it the variation, so that a page holds one worker at most. */
function Solutions({ command, options, dataVersion, set }: Props & { set: string[] }) {
  const { text, tree, schema } = useEditor();
  const [retries, setRetries] = useState(0);
  const round = `${dataVersion} ${retries}`;
  const request = (overrides: string[]) =>
    JSON.stringify({ command, scenario: text, options: { ...options, set: overrides } });
  const base = useSolution(request([]), round, 0);
  const isBaseUsable = base.job !== undefined && !base.isSolving && base.job.state !== "cancelled";
  // After Stop, the variation is solved only once a slider moves again.
  const [stoppedAt, setStoppedAt] = useState<string>();
  const isVaried = set.length > 0 && (isBaseUsable || (!base.isSolving && stoppedAt !== set.join()));
  const varied = useSolution(isVaried ? request(set) : undefined, round, 120);
  const current = isVaried ? varied : base;

  // While a solve is under way, the last outcome stays in place, so that the page does not jump.
  const [last, setLast] = useState<{ base?: Job; varied: Job }>();
  if (!current.isSolving && current.job !== last?.varied)
    setLast(current.job && { base: base.job, varied: current.job });
  const stop = () => {
    setStoppedAt(set.join());
    current.stop();
  };
  const isUnfinished =
    current.errors !== undefined || current.job?.state === "cancelled" || current.job?.state === "failed";
  return (
    <section className="panel stack">
      <div className="row wrap solving">
        {current.isSolving ? (
          <>
            <span className="spinner" />
            <div className="grow">
              <strong>{isVaried ? "Solving with these values" : "Solving the scenario as it is"}</strong>
              {current.job && <ProgressLine job={current.job} />}
            </div>
            <button disabled={current.job?.state !== "running" && current.job?.state !== "queued"} onClick={stop}>
              Stop
            </button>
          </>
        ) : (
          <>
            <p className="grow" role="status">
              {current.job ? solveWords(current.job) : "Not solved"}
              {set.length > 0 && !isVaried && " The sliders' values have not been solved."}
            </p>
            {isUnfinished && <button onClick={() => setRetries(retries + 1)}>Solve again</button>}
          </>
        )}
      </div>
      <Messages list={current.errors} />
      {last && (
        <div className={current.isSolving ? "stack stale" : "stack"} aria-busy={current.isSolving}>
          <WhatIfOutcome schema={schema} tree={tree} {...last} />
        </div>
      )}
    </section>
  );
}

export function WhatIfTab(props: Props) {
  const { id, tree, change } = useEditor();
  const { dials, suggested, nameOf, unitOf, basisOf } = useDials();
  // For each slider that is shown: where it has been moved, or null.
  const [sliders, setSliders] = useRemembered<Record<string, { value: number; basis: string } | null>>(
    `sliders/${id}`,
    Object.fromEntries(suggested.map((dial) => [nameOf(dial), null])),
  );
  const shown = Object.keys(sliders).flatMap((name) => dials.find((dial) => nameOf(dial) === name) ?? []);
  const valueOf = (dial: Dial) => {
    const slider = sliders[nameOf(dial)];
    return slider?.basis === basisOf(dial) ? slider.value : dial.value;
  };
  const moved = shown.filter((dial) => valueOf(dial) !== dial.value);

  const keep = () => {
    change(moved.map((dial) => lastingChange(tree, dial, valueOf(dial))));
    // A factor becomes the series' scale, which is then the number to vary.
    const names = shown.map((dial) => nameOf(dial) + (dial.isFactor && moved.includes(dial) ? ".scale" : ""));
    setSliders(Object.fromEntries(names.map((name) => [name, null])));
  };
  const without = (name: string) => Object.fromEntries(Object.entries(sliders).filter(([each]) => each !== name));
  return (
    <div className="split">
      <section className="panel stack">
        <div>
          <h2>What if…</h2>
          <p className="help">Move a slider, and the whole scenario is solved again.</p>
        </div>
        {shown.map((dial) => (
          <Slider
            key={nameOf(dial)}
            dial={dial}
            unit={unitOf(dial)}
            value={valueOf(dial)}
            onChange={(value) => setSliders({ ...sliders, [nameOf(dial)]: { value, basis: basisOf(dial) } })}
            onRemove={() => setSliders(without(nameOf(dial)))}
          />
        ))}
        <Adder
          label="Another number"
          choices={dials.filter((dial) => !shown.includes(dial)).map((dial) => [nameOf(dial), dial.label])}
          onAdd={(name) => setSliders({ ...sliders, [name]: null })}
        />
        <button disabled={moved.length === 0} onClick={keep}>
          Keep these values in the scenario
        </button>
      </section>
      <Solutions {...props} set={moved.map((dial) => assignment(dial, valueOf(dial)))} />
    </div>
  );
}
