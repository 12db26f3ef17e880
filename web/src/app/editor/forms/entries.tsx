/** Forms for lists, and for maps whose keys the user chooses. */
import { type ReactNode, useMemo, useState } from "react";
import { findDials, overridePath } from "../../scenario/dials";
import { fieldAt } from "../../scenario/fields";
import { filesInUse } from "../../scenario/file-use";
import { overrideLabel } from "../../scenario/labels";
import type { Field } from "../../scenario/schema";
import { dotted, type Path, treeAt, type Value, valueAt } from "../../scenario/tree";
import { Adder, NameAdder } from "../../widgets/inputs";
import { useEditor } from "../context";
import { OwnProblems } from "../problems";
import { FieldView } from "./forms";

/** `labelOf` names an entry, and `adders` is given the function that adds one. An entry without a value starts empty. */
function MapEntries(props: {
  path: Path;
  labelOf: (key: string) => string;
  adders: (add: (key: string, value?: Value) => void, keys: string[]) => ReactNode;
}) {
  const { path } = props;
  const { tree, schema, change } = useEditor();
  // Entries that are new or emptied stay in the form, though the scenario does not have them.
  const [added, setAdded] = useState<string[]>([]);
  const keys = [...new Set([...Object.keys(treeAt(tree, ...path)), ...added])];
  const hold = (key: string) => setAdded([...new Set([...added, key])]);
  const add = (key: string, value?: Value) => {
    if (keys.includes(key)) return;
    if (value === undefined) hold(key);
    else change([[[...path, key], value]]);
  };
  return (
    <>
      <OwnProblems path={path} inner={keys} />
      {keys.map((key) => (
        <div key={key} onInput={() => hold(key)}>
          <FieldView
            path={[...path, key]}
            field={fieldAt(schema, tree, [...path, key])}
            label={props.labelOf(key)}
            onRemove={() => setAdded(added.filter((each) => each !== key))}
          />
        </div>
      ))}
      {props.adders(add, keys)}
    </>
  );
}

/** A map whose keys are paths into the scenario, such as a stage of a pathway. */
export function Overrides({ path }: { path: Path }) {
  const { tree, schema } = useEditor();
  const kind = path.length === 2 ? path[1] : "";
  const offered = useMemo(() => {
    if (kind === "files")
      return new Map(filesInUse(schema, tree).map((file) => [dotted([...file.path, "file"]), undefined]));
    const dials = findDials(schema, tree).filter(
      (dial) => !["pathway", "uncertainty", "market"].includes(dial.path[0] ?? ""),
    );
    return new Map(
      dials.map((dial): [string, Value | undefined] => [
        kind === "growth" ? dotted(dial.path) : overridePath(dial),
        kind !== "" ? undefined : dial.isFactor ? 1 : valueAt(tree, dial.path),
      ]),
    );
  }, [schema, tree, kind]);
  const labelOf = (key: string) => overrideLabel(tree, key);
  return (
    <MapEntries
      path={path}
      labelOf={labelOf}
      adders={(add, keys) => (
        <>
          <Adder
            label="What changes"
            choices={[...offered.keys()].filter((key) => !keys.includes(key)).map((key) => [key, labelOf(key)])}
            onAdd={(key) => add(key, offered.get(key))}
          />
          <NameAdder label="Or a path, such as limits.max_emissions" onAdd={add} />
        </>
      )}
    />
  );
}

export function NamedEntries({ path, field }: { path: Path; field: Field }) {
  const { tree, schema } = useEditor();
  const entry = fieldAt(schema, tree, [...path, "entry"]);
  const areStages = field.role === "path_keys_by_name";
  const isMap = areStages || (entry.section !== undefined && !entry.varying && !entry.number);
  return (
    <MapEntries
      path={path}
      labelOf={(key) => key}
      adders={(add) => (
        <NameAdder
          label={areStages ? "Year of a new stage" : "Name of a new entry"}
          onAdd={(name) => add(name, isMap ? {} : undefined)}
        />
      )}
    />
  );
}

export function ListEntries({ path }: { path: Path }) {
  const { tree, schema, change } = useEditor();
  const value = valueAt(tree, path);
  const keys = Object.keys(Array.isArray(value) ? value : []);
  return (
    <>
      <OwnProblems path={path} inner={keys} />
      {keys.map((key) => (
        <FieldView
          key={key}
          path={[...path, key]}
          field={fieldAt(schema, tree, [...path, key])}
          label={`No. ${Number(key) + 1}`}
          onRemove={() => undefined}
        />
      ))}
      <div className="adder">
        <button onClick={() => change([keys.length > 0 ? [[...path, String(keys.length)], {}] : [path, [{}]]])}>
          Add one
        </button>
      </div>
    </>
  );
}
