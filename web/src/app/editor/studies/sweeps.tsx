/** The forms of a sweep over a grid, and of one over random draws. */
import { useRemembered } from "../../remembered";
import { assignment, type Dial, dialRange, evenSteps, randomAssignment } from "../../scenario/dials";
import { tidy } from "../../scenario/units";
import { Choice, NumberInput } from "../../widgets/inputs";
import { counted, labelFor } from "../../wording";
import { useEditor } from "../context";
import { Study, type StudyProps } from "./study";
import { useDials } from "./use-dials";

/** One varied number, as the user typed it. A field that is absent gets a default from the scenario's value. */
interface Axis {
  path?: string;
  /** The numbers count only while the dial still has this basis. */
  basis?: string;
  from?: string;
  to?: string;
  count?: string;
  distribution?: string;
  mean?: string;
  deviation?: string;
  likeliest?: string;
}

type Parameter = "from" | "to" | "count" | "mean" | "deviation" | "likeliest";

/** The rows of a form. The first falls back on a suggested number, and any other on nothing. */
function useAxes(key: string, initial: Axis[]) {
  const { id } = useEditor();
  const { dials, suggested, nameOf, unitOf, basisOf } = useDials();
  const [axes, setAxes] = useRemembered(`${key}/${id}`, initial);
  const rowOf = (axis: Axis, index: number, dial: Dial) => {
    const { max } = dialRange(dial);
    const [from, to] = dial.value === 0 ? [0, max] : [dial.value / 2, Math.min(1.5 * dial.value, max)];
    const usual = { from, to, count: 5, mean: dial.value, likeliest: dial.value, deviation: Math.abs(to - from) / 10 };
    const own = { ...(axis.basis === basisOf(dial) && axis), path: nameOf(dial), basis: basisOf(dial) };
    const text = (parameter: Parameter) => own[parameter] ?? String(tidy(usual[parameter]));
    const change = (next: Axis) => setAxes(axes.map((each, place) => (place === index ? { ...own, ...next } : each)));
    return {
      dial,
      distribution: own.distribution ?? "normal",
      change,
      number: (parameter: Parameter) => Number(text(parameter)),
      input: (parameter: Parameter, label: string) => ({
        label,
        unit: parameter === "count" ? undefined : unitOf(dial),
        value: text(parameter),
        onChange: (typed: string) => change({ [parameter]: typed }),
      }),
    };
  };
  const rows = axes.map((axis, index) => {
    const dial = dials.find((each) => nameOf(each) === axis.path) ?? (index === 0 ? suggested[0] : undefined);
    return dial && rowOf(axis, index, dial);
  });
  const choices = dials.map((dial) => [nameOf(dial), dial.label + (dial.isFactor ? " (factor)" : "")] as const);
  const picker = (index: number, label: string) => (
    <Choice
      label={label}
      value={rows[index] ? nameOf(rows[index].dial) : ""}
      choices={index === 0 ? choices : [["", "Nothing else"], ...choices]}
      onChange={(path) => setAxes(axes.map((each, place) => (place === index ? { path } : each)))}
    />
  );
  return { axes, setAxes, rows, picker, varied: rows.flatMap((row) => row ?? []) };
}

const titleOf = (rows: { dial: Dial }[]) => rows.map(({ dial }) => dial.label).join(" and ");

export function GridSweep({ busy, start }: StudyProps) {
  const { rows, picker, varied } = useAxes("sweep", [{}, {}]);
  const grid = varied.map(({ dial, number }) => ({
    dial,
    values: evenSteps(number("from"), number("to"), Math.min(100, number("count"))),
  }));
  const points = grid.reduce((product, { values }) => product * values.length, 1);
  return (
    <Study
      title="Sweep"
      about="Finds the best design for each value of one number, or each pair of two."
      action={`Run ${counted(points, "point")}`}
      busy={busy || grid.length === 0}
      onStart={() =>
        start(
          "sweep",
          { vary: grid.map(({ dial, values }) => assignment(dial, ...values)) },
          `Sweep of ${titleOf(grid)}`,
        )
      }
    >
      {rows.map((row, index) => (
        <div key={index} className="axis">
          {picker(index, index === 0 ? "Vary" : "And also")}
          {row && (
            <>
              <NumberInput {...row.input("from", "From")} />
              <NumberInput {...row.input("to", "To")} />
              <NumberInput {...row.input("count", "Points")} step={1} min={2} max={100} />
            </>
          )}
        </div>
      ))}
    </Study>
  );
}

const distributions = new Map<string, [Parameter, string][]>([
  [
    "normal",
    [
      ["mean", "Mean"],
      ["deviation", "Deviation"],
    ],
  ],
  [
    "uniform",
    [
      ["from", "Lowest"],
      ["to", "Highest"],
    ],
  ],
  [
    "triangular",
    [
      ["from", "Lowest"],
      ["likeliest", "Likeliest"],
      ["to", "Highest"],
    ],
  ],
]);

export function RandomSweep({ busy, start }: StudyProps) {
  const { id } = useEditor();
  const { axes, setAxes, rows, picker, varied } = useAxes("draws", [{}]);
  const [form, setForm] = useRemembered(`samples/${id}`, { samples: "50", seed: "1" });
  const run = () => {
    const vary = varied.map(({ dial, distribution, number }) =>
      randomAssignment(
        dial,
        distribution,
        (distributions.get(distribution) ?? []).map(([parameter]) => number(parameter)),
      ),
    );
    start(
      "sweep",
      { vary, samples: Number(form.samples), seed: Number(form.seed) },
      `Random draws of ${titleOf(varied)}`,
    );
  };
  return (
    <Study
      title="Random sweep"
      about="Draws uncertain numbers independently, and shows how the cost and the best design spread."
      action={`Run ${counted(Number(form.samples), "draw")}`}
      busy={busy || varied.length === 0}
      onStart={run}
    >
      {rows.map((row, index) => (
        <div key={index} className="axis">
          {picker(index, index === 0 ? "Draw" : "And also draw")}
          {row && (
            <Choice
              label="Distribution"
              value={row.distribution}
              choices={[...distributions.keys()].map((name) => [name, labelFor(name)])}
              onChange={(distribution) => row.change({ distribution })}
            />
          )}
          {row &&
            distributions
              .get(row.distribution)
              ?.map(([parameter, label]) => <NumberInput key={parameter} {...row.input(parameter, label)} />)}
        </div>
      ))}
      <div className="row wrap bottom">
        <NumberInput
          label="Draws"
          step={1}
          min={2}
          value={form.samples}
          onChange={(samples) => setForm({ ...form, samples })}
        />
        <NumberInput label="Seed" step={1} min={0} value={form.seed} onChange={(seed) => setForm({ ...form, seed })} />
        <button type="button" disabled={rows.includes(undefined)} onClick={() => setAxes([...axes, {}])}>
          Draw another number
        </button>
      </div>
    </Study>
  );
}
