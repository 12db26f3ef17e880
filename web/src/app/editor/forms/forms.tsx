/** Forms made from the schema. They hold no values: each reads the scenario and writes to it. */
import { type ReactNode, useId, useState } from "react";
import { inheritedAt } from "../../scenario/communities";
import { type Field, readField, readSection, shownKeys } from "../../scenario/schema";
import { reshaped, type Shape, shapeOf, shapesOf } from "../../scenario/shapes";
import { dotted, isTree, isWithin, type Path, treeAt, valueAt } from "../../scenario/tree";
import { IconButton } from "../../widgets/icon";
import { Adder } from "../../widgets/inputs";
import { labelFor } from "../../wording";
import { useEditor } from "../context";
import { FieldProblems, OwnProblems } from "../problems";
import { ListEntries, NamedEntries, Overrides } from "./entries";
import { isPattern, PatternRows } from "./pattern-rows";
import { ValueInput } from "./value-input";

/** The schema speaks of paths, which mean nothing in a browser. */
const fileHelp = "The name of one of your files. Drop a file on this page to see how it is read, and to fill this in.";

function Help({ id, text }: { id?: string; text: string }) {
  if (text === "") return null;
  return (
    <p className="help" id={id}>
      {text.split("`").map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}
    </p>
  );
}

interface FieldProps {
  path: Path;
  field: Field;
  label: string;
  /** Absent if the key is required. */
  onRemove?: () => void;
}

export function FieldView({ path, field, label, onRemove }: FieldProps) {
  const { tree, schema, problems, setAside, change } = useEditor();
  const id = useId();
  const value = valueAt(tree, path);
  const shapes = shapesOf(field);
  const isAbsent = value === undefined || value === null;
  const isPlainToo = field.number || field.text || shapes.length > 0;

  let inner: ReactNode;
  if (field.section && (isTree(value) || (isAbsent && !isPlainToo))) {
    inner = <SectionForm name={field.section} path={path} />;
  } else if (isPattern(path, value)) {
    inner = <PatternRows path={path} />;
  } else if (field.role === "path_keys" && (isTree(value) || isAbsent)) {
    inner = <Overrides path={path} />;
  } else if (field.listOf && (Array.isArray(value) || (isAbsent && !isPlainToo))) {
    inner = <ListEntries path={path} />;
  } else if ((field.entries ?? field.role === "path_keys_by_name") && (isTree(value) || (isAbsent && !isPlainToo))) {
    inner = <NamedEntries path={path} field={field} />;
  }

  // Arrow keys pass through every kind on the way, so each kind gets back what it held.
  const switchTo = (shape: Shape | undefined) => {
    const slot = (each: Shape | undefined) => JSON.stringify([path, each?.label]);
    if (!shape) return;
    setAside.set(slot(shapeOf(shapes, value)), value);
    change([[path, setAside.get(slot(shape)) ?? reshaped(schema, field, value ?? inheritedAt(tree, path), shape)]]);
  };
  const remove = () => {
    change([[path, undefined]]);
    onRemove?.();
  };
  const controls = (
    <>
      {shapes.length > 0 && (
        <select
          className="shape"
          aria-label={`Kind of ${label}`}
          value={shapeOf(shapes, value)?.label}
          onChange={(event) => switchTo(shapes[event.target.selectedIndex])}
        >
          {shapes.map((shape) => (
            <option key={shape.label}>{shape.label}</option>
          ))}
        </select>
      )}
      {onRemove && <IconButton icon="close" label={`Remove ${label}`} onClick={remove} />}
    </>
  );
  const own = inner ? [] : problems.filter((problem) => isWithin(problem.field ?? "", dotted(path)));
  // A value and a group share one element, so that the menu keeps the focus when it switches between them.
  return (
    <div
      className={inner ? "field group" : "field"}
      role={inner ? "group" : undefined}
      aria-label={inner ? label : undefined}
      data-field={dotted(path)}
    >
      <div className="field-head">
        {inner ? <strong>{label}</strong> : <label htmlFor={id}>{label}</label>}
        {controls}
      </div>
      {!inner && (
        <ValueInput
          path={path}
          field={field}
          id={id}
          aria-describedby={`${id}problems ${id}help`}
          aria-invalid={own.some(({ tone }) => tone !== "warning")}
        />
      )}
      <FieldProblems id={`${id}problems`} problems={own} />
      <Help id={`${id}help`} text={path.at(-1) === "file" ? fileHelp : field.help} />
      {inner && <div className="inner">{inner}</div>}
    </div>
  );
}

interface SectionProps {
  name: string;
  path: Path;
  /** Keys that are edited elsewhere, or do not apply. */
  without?: string[];
  /** The map only overrides an inherited one, so no key is required. */
  isPartial?: boolean;
  /** Further keys to show while they are empty. */
  offering?: string[];
}

export function SectionForm({ name, path, without = [], isPartial = false, offering = [] }: SectionProps) {
  const { tree, schema } = useEditor();
  // Keys that were chosen or emptied stay in the form, though the scenario does not have them.
  const [added, setAdded] = useState<string[]>([]);
  const section = readSection(schema, name);
  if (!section) return <OwnProblems path={path} inner={[]} />;
  const value = valueAt(tree, path);
  const given = Object.keys(treeAt(value));
  const shown = shownKeys(section, value, [...added, ...offering]).filter(
    (key) => !without.includes(key) && (!isPartial || [...given, ...added, ...offering].includes(key)),
  );
  const offered = [...section.fields.keys()].filter(
    (key) => !shown.includes(key) && !without.includes(key) && !section.isExcluded(key, given),
  );
  const usual = isPartial ? offering : shownKeys(section, {}, offering);
  const isRemovable = (key: string) =>
    given.includes(key) ? isPartial || !section.required.includes(key) : !usual.includes(key);
  return (
    <>
      <OwnProblems
        path={path}
        inner={[...shown, ...without.filter((key) => given.includes(key) && !section.fields.get(key)?.bus)]}
      />
      {shown.map((key) => (
        <div
          key={key}
          onInput={({ target }) =>
            target instanceof HTMLSelectElement || added.includes(key) || setAdded([...added, key])
          }
        >
          <FieldView
            path={[...path, key]}
            field={section.fields.get(key) ?? readField({})}
            label={labelFor(key)}
            onRemove={isRemovable(key) ? () => setAdded(added.filter((each) => each !== key)) : undefined}
          />
        </div>
      ))}
      {offered.length > 0 && (
        <Adder
          label="More settings"
          choices={offered.map((key) => [key, labelFor(key)])}
          onAdd={(key) => setAdded([...added, key])}
        />
      )}
    </>
  );
}
