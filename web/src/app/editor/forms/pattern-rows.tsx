/** A pattern such as a tariff by the time of day, as rows of when and how much. */
import { readField } from "../../scenario/schema";
import { isTree, type Path, treeAt, type Value } from "../../scenario/tree";
import { IconButton } from "../../widgets/icon";
import { useEditor } from "../context";
import { OwnProblems } from "../problems";
import { NameInput } from "./name-input";
import { ValueInput } from "./value-input";

const hours = Array.from({ length: 24 }, (_, hour) => `${String((hour + 12) % 24).padStart(2, "0")}:00`);
const patterns = new Map([
  ["daily", { heading: "From", spare: hours }],
  ["weekly", { heading: "Days", spare: ["sun", "sat", "fri", "thu", "wed", "tue", "mon"] }],
  ["monthly", { heading: "Months", spare: "jan feb mar apr may jun jul aug sep oct nov dec".split(" ") }],
]);
const amount = readField({ anyOf: [{ type: "number" }] });

export function isPattern(path: Path, value: Value | undefined): boolean {
  return patterns.has(path.at(-1) ?? "") && isTree(value);
}

export function PatternRows({ path }: { path: Path }) {
  const { tree, change } = useEditor();
  const rows = treeAt(tree, ...path);
  const keys = Object.keys(rows);
  const { heading = "", spare = [] } = patterns.get(path.at(-1) ?? "") ?? {};
  const next = spare.find((key) => !keys.includes(key));
  return (
    <>
      <OwnProblems path={path} inner={[]} />
      <div className="pattern help">
        <span>{heading}</span>
        <span>Value</span>
      </div>
      {keys.map((key, index) => (
        <div key={index} className="pattern">
          <div>
            <NameInput path={[...path, key]} label={`${heading}, row ${index + 1}`} />
          </div>
          <ValueInput
            path={[...path, key]}
            field={amount}
            aria-label={`Value at ${key}`}
            emptied={[[...path, key], null]}
          />
          <IconButton icon="close" label={`Remove ${key}`} onClick={() => change([[[...path, key], undefined]])} />
        </div>
      ))}
      {next && (
        <div className="adder">
          <button onClick={() => change([[[...path, next], rows[keys.at(-1) ?? ""] ?? 0]])}>Add a row</button>
        </div>
      )}
    </>
  );
}
