import { useCallback, useState } from "react";
import { RunTable } from "../results/run-table";
import { changesInWords } from "../scenario/changelog";
import { api, get } from "../service/client";
import { type Answer, useAnswer } from "../service/hooks";
import { fetchScenario } from "../service/scenarios";
import type { Job, Revision } from "../service/types";
import { Empty, Loaded } from "../widgets/states";
import { formatMoment } from "../wording";
import { useEditor } from "./context";

function Changes({ list }: { list: string[] }) {
  const most = 3;
  const lines = (part: string[]) =>
    part.map((change, index) => (
      <small key={index} className="change">
        {change}
      </small>
    ));
  return (
    <>
      {lines(list.slice(0, most))}
      {list.length > most && (
        <details>
          <summary>And {list.length - most} more</summary>
          {lines(list.slice(most))}
        </details>
      )}
    </>
  );
}

const pageLength = 8;

export function HistoryTab({ jobs, latest }: { jobs: Answer<Job[]>; latest: number }) {
  const { id, write } = useEditor();
  const [shown, setShown] = useState(pageLength);
  const [texts] = useState(() => new Map<number, string>());
  const list = useCallback(
    async (signal: AbortSignal) => {
      const all = (await get<Revision[]>(api`scenarios/${id}/revisions`, signal)).filter(
        ({ revision }) => revision <= latest,
      );
      // One more is fetched, which the oldest that is shown is compared with.
      for (const { revision } of all.slice(0, shown + 1))
        if (!texts.has(revision)) texts.set(revision, (await fetchScenario(id, revision)).text);
      const textOf = (index: number) => texts.get(all[index]?.revision ?? 0);
      const page = all
        .slice(0, shown)
        .map((each, index) => ({ ...each, changes: changesInWords(textOf(index + 1), textOf(index) ?? "") }));
      return { page, hasMore: all.length > shown };
    },
    [id, latest, shown, texts],
  );
  const revisions = useAnswer(list);
  return (
    <div className="model">
      <Loaded answer={jobs}>
        {(runs) =>
          runs.length > 0 ? (
            <RunTable jobs={runs} errors={jobs.errors} onChange={jobs.reload} />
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
        <Loaded answer={revisions}>
          {({ page, hasMore }) => (
            <ul className="listing">
              {page.map(({ revision, created, changes }) => (
                <li key={revision}>
                  <div className="grow">
                    Revision {revision} <span className="help">{formatMoment(created)}</span>
                    <Changes list={changes} />
                  </div>
                  {revision === latest ? (
                    <span className="badge">Current</span>
                  ) : (
                    <button
                      className="quiet"
                      aria-label={`Restore revision ${revision}`}
                      onClick={() => write(texts.get(revision) ?? "")}
                    >
                      Restore
                    </button>
                  )}
                </li>
              ))}
              {hasMore && (
                <li>
                  <button className="link" onClick={() => setShown(shown + pageLength)}>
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
