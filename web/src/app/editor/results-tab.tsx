import { useCallback, useEffect } from "react";
import { JobView } from "../results/job-view";
import { api, get } from "../service/client";
import { useAnswer } from "../service/hooks";
import { hasEnded, useJob } from "../service/jobs";
import type { JobInputs } from "../service/types";
import { Loaded } from "../widgets/states";
import { ProblemLinks } from "./problems";

interface Props {
  id: string;
  /** The scenario's, or absent while it has unsaved edits. */
  revision?: number;
  /** The user's files. Whether the run's own are outdated is asked again when they change. */
  uploads: unknown;
  onProgress: () => void;
}

export function ResultsTab({ id, revision, uploads, onProgress }: Props) {
  const answer = useJob(id);
  const { value, errors } = answer;
  const [state, isOver, hasErrors] = [value?.state, value && hasEnded(value), errors !== undefined];
  useEffect(() => {
    if (state) onProgress();
  }, [state, isOver, hasErrors, onProgress]);
  const ask = useCallback(
    async (signal: AbortSignal) =>
      uploads && isOver ? (await get<JobInputs>(api`jobs/${id}/inputs`, signal)).outdated : [],
    [id, uploads, isOver],
  );
  const outdated = useAnswer(ask).value ?? [];
  return (
    <Loaded answer={answer}>
      {(job) => (
        <div className="stack">
          {job.revision !== revision && <p className="notice warning">The scenario has changed since this run.</p>}
          {outdated.length > 0 && (
            <p className="notice warning">
              These files have been replaced or deleted since this run: {outdated.join(", ")}.
            </p>
          )}
          <JobView
            job={job}
            errors={errors}
            explain={(faults) => <ProblemLinks problems={faults.map((fault) => ({ ...fault, tone: "error" }))} />}
          />
        </div>
      )}
    </Loaded>
  );
}
