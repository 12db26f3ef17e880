import { useAction } from "../service/hooks";
import { Messages } from "../widgets/states";
import type { Draft, DraftState } from "./draft";

export function saveWord({ text, stored, errors }: DraftState): string {
  return text === stored.text ? "Saved" : errors ? "Not saved" : "Saving…";
}

export function SaveTrouble({ draft, state }: { draft: Draft; state: DraftState }) {
  const { busy, errors, run } = useAction();
  if (!state.errors || state.text === state.stored.text) return null;
  if (!state.hasConflict) {
    return (
      <p className="notice warning" role="alert">
        {state.errors[0]?.message} Your edits are kept in this browser, and saving is tried again.
      </p>
    );
  }
  return (
    <div className="notice warning row wrap" role="alert">
      <p className="grow">This scenario was changed in another window.</p>
      <button disabled={busy} onClick={() => run(() => draft.settleConflict("mine"))}>
        Keep my version
      </button>
      <button disabled={busy} onClick={() => run(() => draft.settleConflict("theirs"))}>
        Take the other
      </button>
      <Messages list={errors} />
    </div>
  );
}
