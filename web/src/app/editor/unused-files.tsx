/** Files that were dropped for a scenario, and that it does not use yet. Running without them is never the default. */
import { useEffect } from "react";
import { remember, useRemembered } from "../remembered";
import { href } from "../routes";
import { Dialog } from "../widgets/dialog";
import { useEditor } from "./context";

const keyOf = (scenario: string) => `dropped/${scenario}`;

export function noteDropped(scenario: string, names: string[]): void {
  if (names.length > 0) remember(keyOf(scenario), names);
}

/** `named` holds the files that the scenario uses. */
export function useUnusedFiles(scenario: string, uploads: string[], named: string[]) {
  const [dropped, setDropped] = useRemembered<string[]>(keyOf(scenario), []);
  // A file that has been used once is not asked about again when another takes its place.
  useEffect(() => {
    if (dropped.some((name) => named.includes(name))) setDropped(dropped.filter((name) => !named.includes(name)));
  });
  return {
    names: dropped.filter((name) => uploads.includes(name) && !named.includes(name)),
    add: (names: string[]) => setDropped([...new Set([...dropped, ...names])]),
    dismiss: () => setDropped([]),
  };
}

function Links({ names, onClick }: { names: string[]; onClick?: () => void }) {
  const { id } = useEditor();
  return names.map((name) => (
    <a key={name} className="button" href={href("scenarios", id, "data", name)} onClick={onClick}>
      Put {name} to use
    </a>
  ));
}

export function UnusedNotice({ names, onDismiss }: { names: string[]; onDismiss: () => void }) {
  if (names.length === 0) return null;
  return (
    <div className="notice warning row wrap" role="status">
      <p className="grow">The scenario does not use {names.length > 1 ? "these files" : "this file"} yet.</p>
      <Links names={names} />
      <button onClick={onDismiss}>Leave unused</button>
    </div>
  );
}

export function UnusedDialog({ names, onRun, onClose }: { names: string[]; onRun: () => void; onClose: () => void }) {
  return (
    <Dialog title="Run without your files?" onClose={onClose}>
      {(close) => (
        <>
          <p>The scenario does not use {names.join(" or ")} yet, so the results would not rest on that data.</p>
          <Links names={names} onClick={close} />
          <button
            onClick={() => {
              close();
              onRun();
            }}
          >
            Run without {names.length > 1 ? "them" : "it"}
          </button>
        </>
      )}
    </Dialog>
  );
}
