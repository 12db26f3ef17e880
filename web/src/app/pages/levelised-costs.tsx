/** The form for `lcoe`. It screens technologies without a scenario, so the browser remembers what was entered. */
import { useRemembered } from "../remembered";
import { go } from "../routes";
import { type Field, readSection, type Schema } from "../scenario/schema";
import { typed } from "../scenario/text";
import type { Tree } from "../scenario/tree";
import { unitText } from "../scenario/units";
import { api } from "../service/client";
import { useAction, useResource } from "../service/hooks";
import { submit } from "../service/jobs";
import { IconButton } from "../widgets/icon";
import { Choice, Form, TextInput } from "../widgets/inputs";
import { Failure, Loaded, useTitle } from "../widgets/states";
import { labelFor } from "../wording";

/** The inputs as they were typed, by their keys in a file for `lcoe`. */
type Inputs = Partial<Record<string, string>>;

const example: { common: Inputs; technologies: Inputs[] } = {
  common: { currency: "EUR", discount_rate: "4%" },
  technologies: [
    { name: "PV", capex: "700 to 1100", opex: "15", life: "25", full_load_hours: "1000" },
    { name: "Wind", capex: "1400 to 1900", opex: "45", life: "25", full_load_hours: "2200 to 3000" },
  ],
};

/** "700 to 1100" is a range. */
function valuesOf(inputs: Inputs): Tree {
  return Object.fromEntries(
    Object.entries(inputs).flatMap(([key, text = ""]) => {
      const ends = text.split(/\s+to\s+|\.\./).flatMap((end) => typed(end) ?? []);
      return ends[0] === undefined ? [] : [[key, ends.length > 1 ? ends : ends[0]]];
    }),
  );
}

function Screening({ schema }: { schema: Schema }) {
  const [form, setForm] = useRemembered("levelised-costs", example);
  const { common, technologies } = form;
  const { busy, errors, run } = useAction();
  const names = technologies.map(({ name = "" }) => name.trim());
  const benchmark = names.find((name) => name === common.benchmark) ?? "";
  const start = async () => {
    if (new Set(names).size < names.length) throw new Error("Each technology needs a name of its own.");
    const listed = Object.fromEntries(
      technologies.map((inputs, index) => [names[index] ?? "", valuesOf({ ...inputs, name: "" })]),
    );
    const scenario = JSON.stringify(
      { ...valuesOf({ ...common, benchmark: "" }), ...(benchmark && { benchmark }), technologies: listed },
      null,
      1,
    );
    go("runs", (await submit({ command: "lcoe", name: "Levelised costs", scenario })).id);
  };
  const inputsFor = (section: string, without: string[], inputs: Inputs, onChange: (inputs: Inputs) => void) => {
    const { fields = new Map<string, Field>(), required = [] } = readSection(schema, section) ?? {};
    return [...fields]
      .filter(([key]) => !without.includes(key))
      .map(([key, field]) => (
        <TextInput
          key={key}
          label={labelFor(key)}
          required={required.includes(key)}
          unit={/^[\d.\s]*(to[\d.\s]*)?$/.test(inputs[key] ?? "") ? unitText(field, common.currency ?? "") : undefined}
          title={field.help}
          value={inputs[key] ?? ""}
          onChange={(text) => onChange({ ...inputs, [key]: text })}
        />
      ));
  };
  const setTechnologies = (list: Inputs[]) => setForm({ ...form, technologies: list });
  return (
    <Form onSubmit={() => run(start)}>
      <div className="panel field-grid wide">
        {inputsFor("screening", ["name", "benchmark", "technologies"], common, (inputs) =>
          setForm({ ...form, common: inputs }),
        )}
        <Choice
          label="Break even against"
          value={benchmark}
          choices={[["", "Nothing"], ...names.filter(Boolean).map((name) => [name, name] as const)]}
          onChange={(name) => setForm({ ...form, common: { ...common, benchmark: name } })}
        />
      </div>
      {technologies.map((inputs, index) => {
        const set = (next: Inputs) =>
          setTechnologies(technologies.map((each, place) => (place === index ? next : each)));
        return (
          <div key={index} className="panel stack" role="group" aria-label={`Technology ${index + 1}`}>
            <div className="row bottom">
              <div className="grow">
                <TextInput
                  label="Technology"
                  required
                  value={inputs.name ?? ""}
                  onChange={(name) => set({ ...inputs, name })}
                />
              </div>
              <IconButton
                icon="delete"
                label={`Remove ${inputs.name ?? ""}`}
                onClick={() => setTechnologies(technologies.filter((each) => each !== inputs))}
              />
            </div>
            <div className="field-grid wide">{inputsFor("technology", [], inputs, set)}</div>
          </div>
        );
      })}
      <Failure errors={errors} />
      <div className="row wrap">
        <button className="primary" disabled={busy || technologies.length === 0}>
          Compare costs
        </button>
        <button type="button" onClick={() => setTechnologies([...technologies, {}])}>
          Add a technology
        </button>
      </div>
    </Form>
  );
}

export function LevelisedCostsPage() {
  const schema = useResource<Schema>(api`schema`);
  useTitle("Levelised costs");
  return (
    <div className="page stack">
      <div>
        <h1>Levelised costs</h1>
        <p className="muted">
          What a kWh from each technology costs, without a time series. Each field takes a number, or a range such as
          700 to 1100.
        </p>
      </div>
      <Loaded answer={schema}>{(read) => <Screening schema={read} />}</Loaded>
    </div>
  );
}
