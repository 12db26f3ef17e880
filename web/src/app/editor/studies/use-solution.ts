import { useEffect, useState } from "react";
import { api, diagnosticsOf, send } from "../../service/client";
import { solveDraft } from "../../service/jobs";
import type { Diagnostic, Job, JobRequest } from "../../service/types";

export interface Solution {
  /** The job of this very request, from its start on. */
  job?: Job;
  /** Why there is no job, or no news of it. */
  errors?: Diagnostic[];
  isSolving: boolean;
  /** Ends the solve, which keeps its best answer so far. */
  stop: () => void;
}

/** `request` is the job as JSON, and an equal one is solved again only with another `round`. Without it nothing is solved. */
export function useSolution(request: string | undefined, round: string, delay: number): Solution {
  const key = request && `${round} ${request}`;
  const [state, setState] = useState<{ key?: string; job?: Job; errors?: Diagnostic[]; isOver?: boolean }>({});
  useEffect(() => {
    if (!request) return;
    const control = new AbortController();
    const note = (news: typeof state) => control.signal.aborted || setState({ key, ...news });
    const timer = setTimeout(() => {
      solveDraft(JSON.parse(request) as JobRequest, control.signal, (job) => note({ job })).then(
        (job) => note({ job, isOver: true }),
        (failure: unknown) => note({ errors: diagnosticsOf(failure), isOver: true }),
      );
    }, delay);
    return () => {
      clearTimeout(timer);
      control.abort();
    };
  }, [request, key, delay]);
  const { job, errors, isOver = false } = key && state.key === key ? state : {};
  const stop = () => void (job && send("POST", api`jobs/${job.id}/cancel`).catch(() => undefined));
  return { job, errors, isSolving: request !== undefined && !isOver, stop };
}
