import { shortened } from "../../scenario/changelog";
import { pathLabel } from "../../scenario/labels";
import type { Side } from "../../scenario/merging";
import { useAction } from "../../service/hooks";
import { Messages, useInView } from "../../widgets/states";
import { useEditor } from "../context";
import { conflictsOf, type Draft, type DraftState } from "./draft";

/** `hasPending` says that an input holds something that the text does not have yet. */
export function saveWord({ text, stored, errors, rival }: DraftState, hasPending: boolean): string {
  if (hasPending || rival) return "Not saved";
  return text === stored.text ? "Saved" : errors ? "Not saved" : "Saving…";
}

function Conflicts({ draft, state }: { draft: Draft; state: DraftState }) {
  const { tree } = useEditor();
  const { busy, errors, run } = useAction();
  const node = useInView<HTMLDivElement>(draft);
  const choice = (side: Side, label: string) => (
    <button disabled={busy} onClick={() => run(() => draft.settleConflict(side))}>
      {label}
    </button>
  );
  return (
    <div ref={node} className="notice warning stack" role="alert">
      <p>
        Another window has changed the same fields. All other edits of both are kept, and the version that you do not
        choose stays in the history.
      </p>
      <table className="conflicts">
        <thead>
          <tr>
            <th>Field</th>
            <th>Here</th>
            <th>In the other window</th>
          </tr>
        </thead>
        <tbody>
          {conflictsOf(state).map(({ path, mine, theirs }, index) => (
            <tr key={index}>
              <td>{pathLabel(tree, path) || "Lines of the text"}</td>
              <td>{shortened(mine, 400)}</td>
              <td>{shortened(theirs, 400)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="row wrap">
        {choice("mine", "Keep my version")}
        {choice("theirs", "Take the other")}
      </div>
      <Messages list={errors} />
    </div>
  );
}

export function SaveTrouble({ draft, state }: { draft: Draft; state: DraftState }) {
  if (state.rival) return <Conflicts draft={draft} state={state} />;
  if (!state.errors || state.text === state.stored.text) return null;
  return (
    <p className="notice warning" role="alert">
      {state.errors[0]?.message} Your edits are kept in this browser, and saving is tried again.
    </p>
  );
}
