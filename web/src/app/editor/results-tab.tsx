import { useEffect } from "react";
import { JobView } from "../results/job-view";
import { useJob } from "../service/jobs";
import { Loaded } from "../widgets/states";
import { ProblemLinks } from "./problems";

/** `revision` is the scenario's, or absent while it has unsaved edits. */
export function ResultsTab({ id, revision, onProgress }: { id: string; revision?: number; onProgress: () => void }) {
  const answer = useJob(id);
  const state = answer.value?.state;
  useEffect(() => {
    if (state) onProgress();
  }, [state, onProgress]);
  return (
    <Loaded answer={answer}>
      {(job) => (
        <div className="stack">
          {job.revision !== revision && <p className="notice warning">The scenario has changed since this run.</p>}
          <JobView
            job={job}
            explain={(faults) => <ProblemLinks problems={faults.map((fault) => ({ ...fault, tone: "error" }))} />}
          />
        </div>
      )}
    </Loaded>
  );
}
