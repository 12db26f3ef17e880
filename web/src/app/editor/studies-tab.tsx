import { type ReactNode, useMemo } from "react";
import { useRemembered } from "../remembered";
import { assignment, type Dial, dialRange, evenSteps, findDials, suggestedDials, tidy } from "../scenario/dials";
import { dotted } from "../scenario/tree";
import type { CommandName, CommandOptions } from "../service/types";
import { Choice, Form, TextInput, Tick } from "../widgets/inputs";
import { counted } from "../wording";
import { useEditor } from "./context";

interface Props {
  busy: boolean;
  start: <Name extends CommandName>(command: Name, options: CommandOptions[Name], title: string) => void;
}

/** One axis of a sweep, as the user typed it. A field that is absent gets a default from the varied number. */
interface Axis {
  path?: string;
  from?: string;
  to?: string;
  count?: string;
}

function Study(props: {
  title: string;
  about: string;
  action: string;
  busy: boolean;
  onStart: () => void;
  children: ReactNode;
}) {
  return (
    <Form className="panel stack" onSubmit={props.onStart}>
      <div>
        <h2>{props.title}</h2>
        <p className="help">{props.about}</p>
      </div>
      {props.children}
      <div>
        <button className="primary" disabled={props.busy}>
          {props.action}
        </button>
      </div>
    </Form>
  );
}

function completed(axis: Axis, dial: Dial) {
  const { max } = dialRange(dial);
  const [from, to] = dial.value === 0 ? [0, max] : [dial.value / 2, Math.min(1.5 * dial.value, max)];
  return { dial, from: String(tidy(from)), to: String(tidy(to)), count: "5", ...axis };
}

function Sweep({ busy, start }: Props) {
  const { id, tree, unitOf, schema } = useEditor();
  const dials = useMemo(() => findDials(schema, tree), [schema, tree]);
  const [axes, setAxes] = useRemembered<Axis[]>(`sweep/${id}`, [{}, {}]);
  const rows = axes.map((axis, index) => {
    const dial =
      dials.find(({ path }) => dotted(path) === axis.path) ??
      (index === 0 ? suggestedDials(schema, dials, tree)[0] : undefined);
    return dial && completed(axis, dial);
  });
  const varied = rows.flatMap((row) =>
    row
      ? [{ dial: row.dial, values: evenSteps(Number(row.from), Number(row.to), Math.min(100, Number(row.count))) }]
      : [],
  );
  const points = varied.reduce((product, { values }) => product * values.length, 1);
  const run = () =>
    start(
      "sweep",
      { vary: varied.map(({ dial, values }) => assignment(dial, ...values)) },
      `Sweep of ${varied.map(({ dial }) => dial.label).join(" and ")}`,
    );
  return (
    <Study
      title="Sweep"
      about="Finds the best design for each value of one number, or each pair of two."
      action={`Run ${counted(points, "point")}`}
      busy={busy || varied.length === 0}
      onStart={run}
    >
      {rows.map((row, index) => {
        const set = (axis: Axis) => setAxes(axes.map((each, place) => (place === index ? axis : each)));
        const choices = dials.map(({ path, label }) => [dotted(path), label] as const);
        const unit = row && (row.dial.isFactor ? "factor" : row.dial.unit || unitOf(row.dial.path));
        const number = (key: "from" | "to" | "count", label: string) => ({
          label,
          type: "number",
          required: true,
          value: row?.[key],
          onChange: (text: string) => set({ ...axes[index], [key]: text }),
        });
        return (
          <div key={index} className="axis">
            <Choice
              label={index === 0 ? "Vary" : "And also"}
              value={row ? dotted(row.dial.path) : ""}
              choices={index === 0 ? choices : [["", "Nothing else"], ...choices]}
              onChange={(path) => set({ path })}
            />
            {row && (
              <>
                <TextInput {...number("from", unit ? `From (${unit})` : "From")} step="any" />
                <TextInput {...number("to", "To")} step="any" />
                <TextInput {...number("count", "Points")} min={2} max={100} />
              </>
            )}
          </div>
        );
      })}
    </Study>
  );
}

const targets = new Map([
  ["min_autonomy", "Autonomy"],
  ["min_renewable_share", "Renewable share"],
  ["max_emissions", "Emissions"],
  ["min_self_sufficient_hours", "Self-sufficient hours"],
]);

export function StudiesTab({ busy, start }: Props) {
  const { id } = useEditor();
  const [form, setForm] = useRemembered(`studies/${id}`, { by: "20%", frozen: false, limit: "min_autonomy", to: "" });
  const front = () =>
    start(
      "pareto",
      { limit: form.limit, ...(form.to && { to: form.to }) },
      `Cost against ${targets.get(form.limit)?.toLowerCase() ?? ""}`,
    );
  return (
    <div className="stack">
      <Sweep busy={busy} start={start} />
      <div className="halves">
        <Study
          title="Sensitivity"
          about="Moves each price and the discount rate up and down, to show which matters most."
          action="Run sensitivity"
          busy={busy}
          onStart={() => start("sensitivity", { by: [form.by], frozen: form.frozen }, `Sensitivity to ${form.by}`)}
        >
          <Choice
            label="Up and down by"
            value={form.by}
            choices={["5%", "10%", "20%", "50%"].map((share) => [share, share])}
            onChange={(by) => setForm({ ...form, by })}
          />
          <Tick
            label="Keep the sizes of the unchanged scenario"
            checked={form.frozen}
            onChange={(frozen) => setForm({ ...form, frozen })}
          />
        </Study>
        <Study
          title="Cost of a target"
          about="Tightens a target step by step, and finds the lowest cost at each."
          action="Run front"
          busy={busy}
          onStart={front}
        >
          <Choice
            label="Target"
            value={form.limit}
            choices={[...targets]}
            onChange={(limit) => setForm({ ...form, limit })}
          />
          <TextInput
            label="As far as"
            placeholder="The best that can be reached"
            help="Such as 70%, or 20 t."
            value={form.to}
            onChange={(to) => setForm({ ...form, to })}
          />
        </Study>
      </div>
    </div>
  );
}
