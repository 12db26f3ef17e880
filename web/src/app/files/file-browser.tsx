import type { ReactNode } from "react";
import { go, href } from "../routes";
import type { DataFile } from "../scenario/file-use";
import { api, send } from "../service/client";
import { type Answer, useAction } from "../service/hooks";
import type { Upload } from "../service/types";
import { storeFile } from "../service/uploads";
import { DeleteButton } from "../widgets/dialog";
import { Empty, Loaded, Messages } from "../widgets/states";
import { formatBytes } from "../wording";
import { DropZone } from "./drop-zone";
import { FilePreview } from "./file-preview";

/** Stores files, and shows the first of them under `route`. */
export async function receiveFiles(files: File[], route: string[], uploads: Answer<Upload[]>): Promise<void> {
  const names: string[] = [];
  try {
    for (const file of files) names.push(await storeFile(file.name, file));
  } finally {
    uploads.reload();
  }
  go(...route, ...names.slice(0, 1));
}

interface Props {
  uploads: Answer<Upload[]>;
  chosen?: string;
  /** A file's name is appended to it. */
  route: string[];
  zone: string;
  inUse?: string[];
  offer?: (file: DataFile) => ReactNode;
}

export function FileBrowser({ uploads, chosen, route, zone, inUse = [], offer }: Props) {
  const { busy, errors, run } = useAction();
  const remove = async (name: string) => {
    await send("DELETE", api`uploads/${name}`);
    uploads.reload();
    if (name === chosen) go(...route);
  };
  return (
    <div className="split">
      <div className="stack">
        <DropZone
          title="Drop files here"
          busy={busy}
          onFiles={(files) => run(() => receiveFiles(files, route, uploads))}
        >
          Meter exports, prices and weather, as you got them: CSV, Excel, JSON, EPW and more.
        </DropZone>
        <Messages list={errors} />
        <Loaded answer={uploads}>
          {(list) =>
            list.length > 0 && (
              <ul className="listing panel" aria-label="Files">
                {list.map(({ name, bytes }) => (
                  <li key={name}>
                    <a className="grow" href={href(...route, name)} aria-current={name === chosen || undefined}>
                      {name}
                      <small>{formatBytes(bytes)}</small>
                    </a>
                    {inUse.includes(name) && <span className="badge success">In use</span>}
                    <DeleteButton
                      name={name}
                      consequence="Scenarios that use it will not run until it is back."
                      perform={() => remove(name)}
                    />
                  </li>
                ))}
              </ul>
            )
          }
        </Loaded>
      </div>
      {chosen ? (
        <FilePreview key={chosen} name={chosen} zone={zone} offer={offer} />
      ) : (
        <div className="panel">
          <Empty title="See how a file is read">
            <p>Drop or choose one. Its dates, numbers and units are worked out, and drawn here for you to check.</p>
          </Empty>
        </div>
      )}
    </div>
  );
}
