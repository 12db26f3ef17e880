import { commandName, runRequest, type RunSettings, usualGap } from "../scenario/commands";
import type { CommandName } from "../service/types";
import { Dialog } from "../widgets/dialog";
import { Choice, Form, TextInput, Tick } from "../widgets/inputs";
import { useEditor } from "./context";

const commands = new Map<string, string>([
  ["optimize", "Finds the cheapest sizes and operation, with full foresight."],
  ["alternatives", "Also finds the range of each size, and other designs, at up to 5% more cost."],
  ["simulate", "Operates without full foresight. Open sizes are those of the last optimisation."],
  ["search", "Looks for the best sizes for an operation without full foresight."],
  ["trade", "Runs the auctions of the scenario's market in order."],
] satisfies [CommandName, string][]);
const rules = ["self-consumption", "proportional", "peak-shaving", "load-following", "cycle-charging"];

export function RunDialog(props: {
  settings: RunSettings;
  onChange: (settings: RunSettings) => void;
  onClose: () => void;
}) {
  const { settings, onChange } = props;
  const { tree } = useEditor();
  const { command } = runRequest(tree, settings);
  const bind = (key: Exclude<keyof RunSettings, "compare">) => ({
    value: settings[key] ?? "",
    onChange: (text: string) => onChange({ ...settings, [key]: text }),
  });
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
          {operates && !settings.rule && (
            <div className="halves">
              <TextInput label="Plan ahead" placeholder="48 h" {...bind("window")} />
              <TextInput label="Carry out" placeholder="24 h" {...bind("commit")} />
            </div>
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
            {...bind("gap")}
          />
          <TextInput
            label="Time limit"
            placeholder="The server's"
            help="Such as 30 s or 5 min. The best answer so far is kept."
            {...bind("time_limit")}
          />
          <div className="row end">
            <button className="primary">Done</button>
          </div>
        </Form>
      )}
    </Dialog>
  );
}
