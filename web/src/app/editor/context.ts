import { createContext, useContext } from "react";
import type { Schema } from "../scenario/schema";
import type { Change } from "../scenario/text";
import type { Path, Tree } from "../scenario/tree";
import type { Diagnostic } from "../service/types";

export interface Problem extends Diagnostic {
  /** A cause says why the last run had no answer. */
  tone: "error" | "warning" | "cause";
}

/** What all views of an open scenario share. */
export interface Editor {
  id: string;
  text: string;
  tree: Tree;
  schema: Schema;
  problems: Problem[];
  uploads: string[];
  /** The unit of a bare number at a path. */
  unitOf: (path: Path) => string;
  write: (text: string, isTyping?: boolean) => void;
  change: (changes: Change[], isTyping?: boolean) => void;
}

export const EditorContext = createContext<Editor | null>(null);

export function useEditor(): Editor {
  const editor = useContext(EditorContext);
  if (!editor) throw new Error("No scenario is open");
  return editor;
}
