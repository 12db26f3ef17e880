import { go, href } from "../routes";
import { api, send } from "../service/client";
import { type Answer, useAction, useResource } from "../service/hooks";
import type { StoredScenario, Upload } from "../service/types";
import { storeFile } from "../service/uploads";
import { DeleteButton } from "../widgets/dialog";
import { Empty, Failure, Loaded } from "../widgets/states";
import { formatBytes } from "../wording";
import { DropZone } from "./drop-zone";
import { FilePreview, type PreviewOptions } from "./file-preview";

/** Stores files, tells `onStored` the names of those that arrived, and shows the first of them under `route`. */
export async function receiveFiles(files: File[], route: string[], onStored: (names: string[]) => void): Promise<void> {
  const names: string[] = [];
  try {
    for (const file of files) names.push(await storeFile(file.name, file));
  } finally {
    onStored(names);
  }
  go(...route, ...names.slice(0, 1));
}

function Users({ name }: { name: string }) {
  const users = useResource<StoredScenario[]>(api`uploads/${name}/scenarios`);
  return (
    <Loaded answer={users}>
      {(list) =>
        list.length === 0 ? (
          <p>No scenario uses it.</p>
        ) : (
          <>
            <p>These scenarios use it, and will not run until it is back:</p>
            <ul className="listing">
              {list.map((scenario) => (
                <li key={scenario.id}>{scenario.name}</li>
              ))}
            </ul>
          </>
        )
      }
    </Loaded>
  );
}

interface Props extends PreviewOptions {
  uploads: Answer<Upload[]>;
  chosen?: string;
  /** A file's name is appended to it. */
  route: string[];
  /** The files that get a badge. */
  used?: string[];
  onStored?: (names: string[]) => void;
}

export function FileBrowser({ uploads, chosen, route, used = [], onStored = uploads.reload, ...preview }: Props) {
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
          onFiles={(files) => run(() => receiveFiles(files, route, onStored))}
        >
          Meter exports, prices and weather, as you got them: CSV, Excel, JSON, EPW and more.
        </DropZone>
        <Failure errors={errors} />
        <Loaded answer={uploads}>
          {(list) =>
            list.length > 0 && (
              <ul className="listing panel files" aria-label="Files">
                {list.map(({ name, bytes }) => (
                  <li key={name}>
                    <a className="grow" href={href(...route, name)} aria-current={name === chosen || undefined}>
                      {name}
                      <small>{formatBytes(bytes)}</small>
                    </a>
                    {used.includes(name) && <span className="badge success">In use</span>}
                    <DeleteButton name={name} consequence={<Users name={name} />} perform={() => remove(name)} />
                  </li>
                ))}
              </ul>
            )
          }
        </Loaded>
      </div>
      {chosen ? (
        <FilePreview key={chosen} name={chosen} {...preview} />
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
