import { useCallback, useState } from "react";
import { RunTable } from "../results/run-table";
import { api, get } from "../service/client";
import { type Answer, useAction, useAnswer } from "../service/hooks";
import type { Job, Revision, StoredScenario } from "../service/types";
import { Empty, Loaded, Messages } from "../widgets/states";
import { formatMoment } from "../wording";
import { useEditor } from "./context";

export function HistoryTab({ jobs, latest }: { jobs: Answer<Job[]>; latest: number }) {
  const { id, write } = useEditor();
  const list = useCallback(
    async (signal: AbortSignal) =>
      (await get<Revision[]>(api`scenarios/${id}/revisions`, signal)).filter(({ revision }) => revision <= latest),
    [id, latest],
  );
  const revisions = useAnswer(list);
  const [shown, setShown] = useState(8);
  const { busy, errors, run } = useAction();
  const restore = async (revision: number) =>
    write((await get<StoredScenario>(api`scenarios/${id}?revision=${revision}`)).text ?? "");
  return (
    <div className="model">
      <Loaded answer={jobs}>
        {(runs) =>
          runs.length > 0 ? (
            <RunTable jobs={runs} onChange={jobs.reload} />
          ) : (
            <div className="panel">
              <Empty title="No runs yet">
                <p>Each run is kept here, with the revision that it solved.</p>
              </Empty>
            </div>
          )
        }
      </Loaded>
      <section className="panel stack">
        <div>
          <h2>Revisions</h2>
          <p className="help">Restoring one adds it as the newest, so nothing is lost.</p>
        </div>
        <Messages list={errors} />
        <Loaded answer={revisions}>
          {(all) => (
            <ul className="listing">
              {all.slice(0, shown).map(({ revision, created }) => (
                <li key={revision}>
                  <span className="grow">
                    Revision {revision}
                    <small>{formatMoment(created)}</small>
                  </span>
                  {revision === latest ? (
                    <span className="badge">Current</span>
                  ) : (
                    <button
                      className="quiet"
                      aria-label={`Restore revision ${revision}`}
                      disabled={busy}
                      onClick={() => run(() => restore(revision))}
                    >
                      Restore
                    </button>
                  )}
                </li>
              ))}
              {all.length > shown && (
                <li>
                  <button className="link" onClick={() => setShown(shown + 50)}>
                    Show earlier ones
                  </button>
                </li>
              )}
            </ul>
          )}
        </Loaded>
      </section>
    </div>
  );
}
