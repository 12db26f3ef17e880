import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { useAction } from "../service/hooks";
import { IconButton } from "./icon";
import { Messages } from "./states";

/** The browser's own dialog holds the focus, gives it back, and closes on Escape. */
export function Dialog(props: { title: string; onClose: () => void; children: (close: () => void) => ReactNode }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={heading} onClose={props.onClose}>
      <h2 id={heading}>{props.title}</h2>
      {props.children(() => dialog.current?.close())}
    </dialog>
  );
}

interface Deletion {
  verb?: string;
  name: string;
  consequence: ReactNode;
  perform: () => Promise<unknown>;
}

/** For what cannot be undone. */
export function DeleteButton({ verb = "Delete", name, consequence, perform }: Deletion) {
  const [isAsking, setAsking] = useState(false);
  const { busy, errors, run } = useAction();
  return (
    <>
      <IconButton icon="delete" label={`${verb} ${name}`} onClick={() => setAsking(true)} />
      {isAsking && (
        <Dialog title={`${verb} ${name}?`} onClose={() => setAsking(false)}>
          {(close) => (
            <>
              <div className="stack">{consequence}</div>
              <Messages list={errors} />
              <div className="row end">
                <button onClick={close}>Keep it</button>
                <button className="danger" disabled={busy} onClick={() => run(() => perform().then(close))}>
                  {verb}
                </button>
              </div>
            </>
          )}
        </Dialog>
      )}
    </>
  );
}
