/** The control for one value of the scenario. */
import { useId, useState } from "react";
import { type Field, unitText } from "../scenario/schema";
import { type Change, inline, typed } from "../scenario/text";
import { type Path, treeAt, valueAt } from "../scenario/tree";
import { useEditor } from "./context";

interface Props {
  path: Path;
  field: Field;
  /** The change to make when the input is emptied. By default its key is removed. */
  emptied?: Change;
  id?: string;
  "aria-label"?: string;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
}

export function ValueInput({ path, field, emptied = [path, undefined], ...attributes }: Props) {
  const { tree, uploads, change } = useEditor();
  const value = valueAt(tree, path);
  const stored = inline(value);
  // While it has the focus the input shows what was typed, so that "0." or "5 " is not reformatted meanwhile.
  const [typing, setTyping] = useState<{ text: string; stored: string }>();
  const suggestionsId = useId();

  const isFile = path.at(-1) === "file" || path.join() === "weather";
  const words = [...field.words, ...(field.flag ? ["true", "false"] : [])];
  const isClosed = words.length > 0 && !field.number && !field.text;
  const choices = field.bus && !field.entries ? Object.keys(treeAt(tree, "buses")) : isClosed ? words : undefined;
  if (choices) {
    const label = (choice: string) => (field.flag ? ({ true: "Yes", false: "No" }[choice] ?? choice) : choice);
    const choose = (choice: string) => change([choice ? [path, field.flag ? typed(choice) : choice] : emptied]);
    return (
      <select {...attributes} value={stored} onChange={(event) => choose(event.target.value)}>
        <option value="">{field.fallback ? `Default (${label(field.fallback)})` : "Not set"}</option>
        {[...new Set([...choices, stored])].filter(Boolean).map((choice) => (
          <option key={choice} value={choice}>
            {label(choice)}
          </option>
        ))}
      </select>
    );
  }

  const text = typing?.stored === stored ? typing.text : stored;
  const type = (input: string) => {
    const isProse = path.length === 1 && ["name", "description"].includes(path[0] ?? "");
    const next = isProse ? input || undefined : typed(input);
    setTyping({ text: input, stored: inline(next) });
    change([next === undefined ? emptied : [path, next]], true);
  };
  const shared = { ...attributes, value: text, spellCheck: false, onBlur: () => setTyping(undefined) };
  const isLong = path.join() === "description" || !(field.number || field.text || field.varying);
  if (isLong && !attributes["aria-label"]) {
    return (
      <textarea
        {...shared}
        rows={Math.min(8, 1 + Math.ceil(text.length / 44))}
        onChange={(event) => type(event.target.value)}
      />
    );
  }
  const suggestions = isFile ? uploads : [...words, ...(field.varying ? Object.keys(treeAt(tree, "series")) : [])];
  const unit = unitText(field, tree);
  const isBare = value === undefined || typeof value === "number";
  return (
    <span className="with-unit">
      <input
        {...shared}
        autoComplete="off"
        placeholder={field.fallback}
        list={suggestions.length > 0 ? suggestionsId : undefined}
        onChange={(event) => type(event.target.value)}
      />
      {unit && isBare && <span className="unit">{unit}</span>}
      {suggestions.length > 0 && (
        <datalist id={suggestionsId}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
    </span>
  );
}
