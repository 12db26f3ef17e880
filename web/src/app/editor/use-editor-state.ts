/** Puts together what all views of an open scenario share. */
import { useCallback, useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { edited } from "../scenario/extension";
import type { Schema } from "../scenario/schema";
import { readScenario } from "../scenario/text";
import { unitAt } from "../scenario/units";
import { api } from "../service/client";
import { useResource } from "../service/hooks";
import { useJobs } from "../service/jobs";
import type { Upload } from "../service/types";
import { useChecks } from "./checks";
import type { Editor } from "./context";
import { useWhole } from "./outline";
import type { Draft } from "./saving/draft";

const unreadable = {};

export function useEditorState(draft: Draft, schema: Schema) {
  const state = useSyncExternalStore(draft.subscribe, () => draft.state);
  const { text, stored } = state;
  const { tree: own = unreadable, fault } = useMemo(() => readScenario(text), [text]);
  const uploads = useResource<Upload[]>(api`uploads`);
  const jobs = useJobs(stored.id);
  const { isLoading, ...whole } = useWhole(own, uploads.value);
  const { problems, checked } = useChecks(
    text,
    fault,
    uploads.value,
    jobs.value?.find((job) => job.state === "done"),
  );
  const [pending, setPending] = useState(0);
  const [sought, setSought] = useState<Editor["sought"]>();
  const [setAside] = useState<Editor["setAside"]>(() => new Map());

  useEffect(() => draft.attach(), [draft]);
  // Another window may have changed the scenario or the files meanwhile.
  const { reload } = uploads;
  useEffect(() => {
    const catchUp = () => {
      draft.sync().catch(() => undefined);
      reload();
    };
    window.addEventListener("focus", catchUp);
    return () => window.removeEventListener("focus", catchUp);
  }, [draft, reload]);

  const editor: Editor = {
    ...whole,
    id: stored.id,
    text,
    schema,
    problems,
    uploads: uploads.value?.map((upload) => upload.name) ?? [],
    setAside,
    sought,
    unitOf: (path) => unitAt(schema, whole.tree, path),
    write: (next, isTyping) => draft.write(next, isTyping),
    change: (changes, isTyping) => draft.write(edited(draft.state.text, whole.base, changes), isTyping),
    notePending: useCallback(() => {
      setPending((count) => count + 1);
      return () => setPending((count) => count - 1);
    }, []),
    seek: useCallback((field) => setSought(field === undefined ? undefined : { field }), []),
  };
  return { editor, state, fault, checked, uploads, jobs, isLoading, hasPending: pending > 0 };
}
