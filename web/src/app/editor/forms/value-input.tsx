/** The control for one value of the scenario. */
import { useId, useState } from "react";
import { busesAt, communityOf, holderOf, inheritedAt, isInMember } from "../../scenario/communities";
import type { Field } from "../../scenario/schema";
import { inline, typed } from "../../scenario/text";
import { type Change, type Path, type Tree, treeAt, valueAt } from "../../scenario/tree";
import { useEditor } from "../context";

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

/** The names that a field can take, if it refers to another part of the scenario. */
function namesFor(tree: Tree, path: Path, field: Field): string[] | undefined {
  if (field.bus && !field.entries) return busesAt(tree, path);
  const isLike = path.at(-1) === "like" && holderOf(path)?.length === path.length - 1;
  return isLike ? Object.keys(treeAt(tree, ...(communityOf(path) ?? []), "templates")) : undefined;
}

export function ValueInput({ path, field, emptied = [path, undefined], ...attributes }: Props) {
  const { tree, uploads, unitOf, change } = useEditor();
  const value = valueAt(tree, path);
  const stored = inline(value);
  const usual = inline(inheritedAt(tree, path)) || field.fallback;
  // While it has the focus the input shows what was typed, so that "0." or "5 " is not reformatted meanwhile.
  const [typing, setTyping] = useState<{ text: string; stored: string }>();
  const suggestionsId = useId();

  const isFile = ["file", "table", "tariff"].includes(path.at(-1) ?? "") || ["weather", "extend"].includes(path.join());
  const words = [...field.words, ...(field.flag ? ["true", "false"] : [])];
  const isClosed = words.length > 0 && !field.number && !field.text;
  const choices = namesFor(tree, path, field) ?? (isClosed ? words : undefined);
  if (choices) {
    const label = (choice: string) => (field.flag ? ({ true: "Yes", false: "No" }[choice] ?? choice) : choice);
    const choose = (choice: string) => change([choice ? [path, field.flag ? typed(choice) : choice] : emptied]);
    const fallback = usual || (field.bus && isInMember(path) ? "the member's electricity" : "");
    return (
      <select {...attributes} value={stored} onChange={(event) => choose(event.target.value)}>
        <option value="">{fallback ? `Default (${label(fallback)})` : "Not set"}</option>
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
  const unit = unitOf(path);
  // A value with a unit of its own, or the name of a series, is not in the unit of a bare number.
  const isBare = [value].flat().every((each) => each === undefined || each === null || typeof each === "number");
  const isLong = path.join() === "description" || !(field.number || field.text || field.varying);
  if (isLong && !attributes["aria-label"]) {
    return (
      <span className="with-unit">
        <textarea
          {...shared}
          rows={Math.min(8, 1 + Math.ceil(text.length / 44))}
          onChange={(event) => type(event.target.value)}
        />
        {unit && isBare && <small>In {unit}</small>}
      </span>
    );
  }
  const suggestions = isFile ? uploads : [...words, ...(field.varying ? Object.keys(treeAt(tree, "series")) : [])];
  return (
    <span className="with-unit">
      <input
        {...shared}
        autoComplete="off"
        placeholder={usual}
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
