import { type ReactNode, useEffect, useRef, useState } from "react";
import { Icon } from "../widgets/icon";

/** Takes files that are dropped anywhere in the window, where the browser would otherwise leave the page for them. */
export function useDrops(onFiles: (files: File[]) => void, isActive = true): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    if (!isActive) return;
    const control = new AbortController();
    const listen = (name: "dragover" | "dragleave" | "drop") => {
      const handle = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        setOver(name === "dragover");
        if (name === "drop") onFiles([...event.dataTransfer.files]);
      };
      window.addEventListener(name, handle, { signal: control.signal });
    };
    for (const name of ["dragover", "dragleave", "drop"] as const) listen(name);
    return () => control.abort();
  }, [onFiles, isActive]);
  return isOver;
}

export function DropZone(props: {
  title: string;
  busy: boolean;
  onFiles: (files: File[]) => void;
  children: ReactNode;
}) {
  const input = useRef<HTMLInputElement>(null);
  const isOver = useDrops(props.onFiles);
  return (
    <div className={isOver ? "drop-zone over" : "drop-zone"}>
      {props.busy ? <span className="spinner" role="status" aria-label="Working" /> : <Icon name="upload" />}
      <p className="grow">
        <strong>{props.title}</strong>
        <small>{props.children}</small>
      </p>
      <button type="button" disabled={props.busy} onClick={() => input.current?.click()}>
        Choose files
      </button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          if (target.files?.length) props.onFiles([...target.files]);
          target.value = "";
        }}
      />
    </div>
  );
}
