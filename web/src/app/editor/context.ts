import { createContext, useContext } from "react";
import type { MemberTables } from "../scenario/communities";
import type { Schema } from "../scenario/schema";
import type { Change, Path, Tree, Value } from "../scenario/tree";
import type { Diagnostic } from "../service/types";

export interface Problem extends Diagnostic {
  /** A cause says why the last run had no answer. */
  tone: "error" | "warning" | "cause";
}

/** What all views of an open scenario share. */
export interface Editor {
  id: string;
  text: string;
  /** The text over `base`. */
  tree: Tree;
  /** What the files that it extends hold. */
  base: Tree;
  tables: MemberTables;
  schema: Schema;
  problems: Problem[];
  uploads: string[];
  /** What fields held before their kind was switched, by path and kind. */
  setAside: Map<string, Value | undefined>;
  /** The unit of a bare number at a path. */
  unitOf: (path: Path) => string;
  write: (text: string, isTyping?: boolean) => void;
  change: (changes: Change[], isTyping?: boolean) => void;
  /** Notes that an input holds something that the text does not have yet. The result takes the note back. */
  notePending: () => () => void;
  /** The field that a link has asked the Model tab to scroll to. */
  sought?: { field: string };
  seek: (field?: string) => void;
}

export const EditorContext = createContext<Editor | null>(null);

export function useEditor(): Editor {
  const editor = useContext(EditorContext);
  if (!editor) throw new Error("No scenario is open");
  return editor;
}
