import { assetType } from "../scenario/asset-types";
import { commandName, runRequest, type RunSettings, type TypedSetting, usualGap } from "../scenario/commands";
import { textAt, treeAt } from "../scenario/tree";
import type { CommandName } from "../service/types";
import { Dialog } from "../widgets/dialog";
import { Choice, Form, TextInput, Tick } from "../widgets/inputs";
import { useEditor } from "./context";

const commands = new Map<string, string>([
  ["optimize", "Finds the cheapest sizes and operation, with full foresight."],
  ["alternatives", "Also finds the range of each size, and other designs, at up to 5% more cost."],
  ["simulate", "Operates without full foresight. Open sizes are those of the last optimisation."],
  ["foresight", "Shows what it costs to plan only a few hours ahead. Open sizes are those of the last optimisation."],
  ["plan", "Plans the next hours from a measured state. Open sizes are those of the last optimisation."],
  ["search", "Looks for the best sizes for an operation without full foresight."],
  ["trade", "Runs the auctions of the scenario's market in order."],
] satisfies [CommandName, string][]);
const rules = ["self-consumption", "proportional", "peak-shaving", "load-following", "cycle-charging"];

interface Props {
  settings: RunSettings;
  onChange: (settings: RunSettings) => void;
}

function binder({ settings, onChange }: Props) {
  return (key: TypedSetting) => ({
    value: settings[key] ?? "",
    onChange: (text: string) => onChange({ ...settings, [key]: text }),
  });
}

/** A unit is shown for a bare number. */
const unitIfBare = (text: string | undefined, unit: string) => (/^[\d.,\s]+$/.test(text ?? "") ? unit : undefined);

function StateFields({ settings, onChange }: Props) {
  const { tree, schema, uploads } = useEditor();
  const bind = binder({ settings, onChange });
  const { levels = {} } = settings;
  const storages = Object.keys(treeAt(tree, "assets")).filter(
    (name) => assetType(schema, textAt(tree, "assets", name, "type"))?.category === "storage",
  );
  const files = uploads.filter((name) => /\.(json|ya?ml)$/i.test(name));
  return (
    <>
      <Choice
        label="Measured state"
        help="A file can also give plants that are running, and peaks so far. Each plan writes the next one as state.json."
        choices={[["", "As entered here"], ...files.map((name) => [name, name] as const)]}
        {...bind("state")}
      />
      {!settings.state && (
        <TextInput label="Measured at" type="datetime-local" help="If empty, the scenario's start." {...bind("time")} />
      )}
      {!settings.state &&
        storages.map((name) => (
          <TextInput
            key={name}
            label={`State of charge of ${name}`}
            placeholder="Such as 50% or 20 kWh"
            unit={unitIfBare(textAt(levels, name), "kWh")}
            value={textAt(levels, name)}
            onChange={(level) => onChange({ ...settings, levels: { ...levels, [name]: level } })}
          />
        ))}
    </>
  );
}

export function RunDialog(props: Props & { onClose: () => void }) {
  const { settings, onChange } = props;
  const { tree } = useEditor();
  const { command } = runRequest(tree, settings);
  const bind = binder(props);
  const quantity = (key: TypedSetting, unit: string) => ({ ...bind(key), unit: unitIfBare(settings[key], unit) });
  const operates = command === "simulate" || command === "search";
  return (
    <Dialog title="How to run" onClose={props.onClose}>
      {(close) => (
        <Form onSubmit={close}>
          <Choice
            label="Command"
            help={commands.get(command)}
            choices={[...commands.keys()].map((each) => [each, commandName(each)])}
            {...bind("command")}
            value={command}
          />
          {operates && (
            <Choice
              label="Controller"
              choices={[["", "Rolling windows"], ...rules.map((rule) => [rule, `Rule: ${rule}`] as const)]}
              {...bind("rule")}
            />
          )}
          {((operates && !settings.rule) || command === "plan") && (
            <div className="halves">
              <TextInput label="Plan ahead" placeholder="48 h" {...quantity("window", "h")} />
              <TextInput label="Carry out" placeholder={operates ? "24 h" : "One step"} {...quantity("commit", "h")} />
            </div>
          )}
          {command === "plan" && <StateFields settings={settings} onChange={onChange} />}
          {command === "foresight" && (
            <TextInput
              label="Windows to compare"
              placeholder="One step, 6 h, 12 h, 24 h, 48 h"
              {...quantity("windows", "h")}
            />
          )}
          {command === "trade" && (
            <Tick
              label="Also trade each asset alone, to compare"
              checked={settings.compare ?? false}
              onChange={(compare) => onChange({ ...settings, compare })}
            />
          )}
          <TextInput
            label="Gap"
            placeholder={usualGap(tree) || "0.01%"}
            help="How close to the optimum whole units and on-off decisions have to be proven."
            {...quantity("gap", "fraction")}
          />
          <TextInput
            label="Time limit"
            placeholder="The server's"
            help="Such as 30 s or 5 min. The best answer so far is kept."
            {...quantity("time_limit", "s")}
          />
          <div className="row end">
            <button className="primary">Done</button>
          </div>
        </Form>
      )}
    </Dialog>
  );
}
