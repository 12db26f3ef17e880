/** Sliders that solve the scenario again, without changing it. */
import { useCallback, useId, useMemo } from "react";
import { useRemembered } from "../remembered";
import { WhatIfOutcome } from "../results/what-if-outcome";
import { assignment, type Dial, dialRange, findDials, lastingChange, suggestedDials } from "../scenario/dials";
import { dotted } from "../scenario/tree";
import { useAnswer } from "../service/hooks";
import { solveDraft } from "../service/jobs";
import type { Job, JobRequest, Options } from "../service/types";
import { IconButton } from "../widgets/icon";
import { Adder } from "../widgets/inputs";
import { Empty, Loaded, Messages } from "../widgets/states";
import { useEditor } from "./context";

const nameOf = (dial: Dial) => dotted(dial.path);

function Slider({
  dial,
  value,
  onChange,
  onRemove,
}: {
  dial: Dial;
  value: number;
  onChange: (value: number) => void;
  onRemove: () => void;
}) {
  const id = useId();
  const { unitOf } = useEditor();
  const show = (number: number) =>
    dial.isFactor ? `× ${number}` : `${number} ${dial.unit || unitOf(dial.path)}`.trim();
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

/** `request` is the job as JSON, so that an equal one is not solved again. Without it nothing is solved. */
function useSolution(request: string | undefined, delay: number) {
  const solve = useCallback(
    async (signal: AbortSignal): Promise<Job | null> =>
      request ? solveDraft(JSON.parse(request) as JobRequest, signal) : null,
    [request],
  );
  return useAnswer(solve, delay);
}

export function WhatIfTab({ command, options }: { command: string; options: Options }) {
  const { id, text, tree, change, schema } = useEditor();
  const dials = useMemo(() => findDials(schema, tree), [schema, tree]);
  // For each slider that is shown: its value, or null where it has not been moved.
  const [sliders, setSliders] = useRemembered<Record<string, number | null>>(
    `sliders/${id}`,
    Object.fromEntries(suggestedDials(schema, dials, tree).map((dial) => [nameOf(dial), null])),
  );
  const shown = Object.keys(sliders).flatMap((name) => dials.find((dial) => nameOf(dial) === name) ?? []);
  const valueOf = (dial: Dial) => sliders[nameOf(dial)] ?? dial.value;
  const moved = shown.filter((dial) => valueOf(dial) !== dial.value);

  const request = (set: string[]) => JSON.stringify({ command, scenario: text, options: { ...options, set } });
  const base = useSolution(request([]), 0);
  const varied = useSolution(
    moved.length > 0 ? request(moved.map((dial) => assignment(dial, valueOf(dial)))) : undefined,
    120,
  );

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
            value={valueOf(dial)}
            onChange={(value) => setSliders({ ...sliders, [nameOf(dial)]: value === dial.value ? null : value })}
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
      <section className="panel stack">
        <Messages list={varied.errors ?? (base.value ? base.errors : undefined)} />
        {base.value === undefined && !base.errors ? (
          <Empty title="Solving the scenario as it is">
            <progress aria-label="Solving" />
          </Empty>
        ) : (
          <Loaded answer={base}>
            {(job) =>
              job && (
                <WhatIfOutcome
                  schema={schema}
                  base={job}
                  tree={tree}
                  varied={(moved.length > 0 && varied.value) || job}
                  isSolving={base.loading || (moved.length > 0 && varied.loading)}
                />
              )
            }
          </Loaded>
        )}
      </section>
    </div>
  );
}
