import { useState } from "react";
import { withName } from "../scenario/parts";
import { type Path, treeAt } from "../scenario/tree";
import { useEditor } from "./context";

/** Renames only when the input loses the focus, because a half-typed name might be that of another part. */
export function NameInput({ path, label, onRenamed }: { path: Path; label: string; onRenamed?: (path: Path) => void }) {
  const { text, tree, schema, write } = useEditor();
  const current = path.at(-1) ?? "";
  const [input, setInput] = useState(current);
  const name = input.trim();
  const isTaken = name !== current && Object.hasOwn(treeAt(tree, ...path.slice(0, -1)), name);
  const fault = isTaken ? "That name is taken." : name === "" ? "It needs a name." : "";
  const rename = () => {
    if (fault || name === current) return;
    write(withName(schema, text, tree, path, name));
    onRenamed?.([...path.slice(0, -1), name]);
  };
  return (
    <>
      <input
        aria-label={label}
        aria-invalid={fault !== ""}
        spellCheck={false}
        value={input}
        onChange={(event) => setInput(event.target.value)}
        onBlur={rename}
        onKeyDown={(event) => event.key === "Enter" && event.currentTarget.blur()}
      />
      {fault && (
        <small className="fault" role="alert">
          {fault}
        </small>
      )}
    </>
  );
}
