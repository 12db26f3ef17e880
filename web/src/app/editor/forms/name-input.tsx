import { type KeyboardEvent, useEffect, useState } from "react";
import { tableNaming, withName } from "../../scenario/references";
import { type Path, treeAt, valueAt } from "../../scenario/tree";
import { useEditor } from "../context";

/** Renames only when the user is done, because a half-typed name might be that of another part. */
export function NameInput({ path, label, onRenamed }: { path: Path; label: string; onRenamed?: (path: Path) => void }) {
  const { text, tree, base, tables, schema, write, notePending } = useEditor();
  const current = path.at(-1) ?? "";
  // What was typed over an earlier name no longer counts. The input itself stays, and so keeps the focus.
  const [typed, setTyped] = useState<{ over: string; text: string }>();
  const input = typed?.over === current ? typed.text : current;
  const name = input.trim();
  const isPending = name !== current;
  useEffect(() => (isPending ? notePending() : undefined), [isPending, notePending]);

  const findFault = () => {
    const table = tableNaming(tree, tables, path);
    if (name === "") return "It needs a name.";
    if (Object.hasOwn(treeAt(tree, ...path.slice(0, -1)), name)) return "That name is taken.";
    if (path[0] === "buses" && valueAt(base, path) !== undefined) return "A bus from an extended file keeps its name.";
    return table ? `${table} uses this name. Change it in that file and in the YAML.` : "";
  };
  const fault = isPending ? findFault() : "";
  const rename = () => {
    if (fault || !isPending) return;
    write(withName(schema, text, tree, path, name, base));
    setTyped(undefined);
    onRenamed?.([...path.slice(0, -1), name]);
  };
  // The shortcuts that save and run come after this handler, and so find the new name in the text.
  const press = ({ key, ctrlKey, metaKey }: KeyboardEvent) => {
    if (key === "Enter" || ((ctrlKey || metaKey) && key.toLowerCase() === "s")) rename();
    if (key === "Escape") setTyped(undefined);
  };
  return (
    <>
      <input
        aria-label={label}
        aria-invalid={fault !== ""}
        spellCheck={false}
        value={input}
        onChange={(event) => setTyped({ over: current, text: event.target.value })}
        onBlur={rename}
        onKeyDown={press}
      />
      {fault && (
        <small className="fault" role="alert">
          {fault}
        </small>
      )}
    </>
  );
}
