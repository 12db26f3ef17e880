import { useCallback, useEffect, useState } from "react";
import { api, call, get, isRefusal, send } from "./client";
import { type Answer, useAnswer, useResource } from "./hooks";
import type { Job, JobRequest, Options } from "./types";

export function hasEnded(job: Job): boolean {
  return job.state !== "queued" && job.state !== "running";
}

/** Returns the job once it has ended, or after 30 s. With too many open requests, it returns at once. */
async function waitFor(id: string, signal: AbortSignal): Promise<Job> {
  try {
    return await get<Job>(api`jobs/${id}?wait=30`, signal);
  } catch (failure) {
    if (!isRefusal(failure, 429)) throw failure;
    return get<Job>(api`jobs/${id}`, signal);
  }
}

/** Solves without leaving a trace in the history. Aborting cancels the job, which frees its worker for the next. */
export async function solveDraft(request: JobRequest, signal: AbortSignal): Promise<Job> {
  // This request is never aborted, since its answer holds the id to cancel.
  let job = await call<Job>("POST", api`jobs`, { ...request, draft: true });
  try {
    while (!hasEnded(job)) job = await waitFor(job.id, signal);
    return job;
  } finally {
    if (!hasEnded(job)) send("POST", api`jobs/${job.id}/cancel`).catch(() => undefined);
  }
}

/** A job, kept current by its events until it ends. */
export function useJob(id: string): Answer<Job> {
  const first = useResource<Job>(api`jobs/${id}`);
  // An event is used only until the job is fetched again. While streams are refused, fetching is the only source.
  const [latest, setLatest] = useState<{ after: Job; job: Job }>();
  const { value, reload } = first;
  useEffect(() => {
    if (!value || hasEnded(value)) return;
    const events = new EventSource(api`jobs/${value.id}/events`);
    let timer: ReturnType<typeof setTimeout> | undefined;
    events.onmessage = (event: MessageEvent<string>) => {
      const job = JSON.parse(event.data) as Job;
      setLatest({ after: value, job });
      if (hasEnded(job)) events.close();
    };
    // The browser reconnects after a break, but not after a refusal. Asking again shows its reason, or resumes.
    events.onerror = () => {
      if (events.readyState === EventSource.CLOSED) timer = setTimeout(reload, 1000);
    };
    return () => {
      clearTimeout(timer);
      events.close();
    };
  }, [value, reload]);
  return { ...first, value: latest && latest.after === value && value.id === id ? latest.job : value };
}

export const listedJobs = 200;

/** The newest jobs of a scenario or of all, asked for again while any is under way. */
export function useJobs(scenario?: string): Answer<Job[]> {
  const address = api`jobs?limit=${listedJobs}` + (scenario ? `&scenario_id=${encodeURIComponent(scenario)}` : "");
  const jobs = useAnswer(useCallback((signal: AbortSignal) => get<Job[]>(address, signal), [address]));
  const { value, errors, reload } = jobs;
  useEffect(() => {
    if (!value?.some((job) => !hasEnded(job))) return;
    const timer = setTimeout(reload, 1500);
    return () => clearTimeout(timer);
  }, [value, errors, reload]);
  return jobs;
}

/** The `sizes` option from a scenario's last optimisation. It is empty if there has been none. */
export async function lastDesign(scenario: string): Promise<Options> {
  const jobs = await get<Job[]>(api`jobs?scenario_id=${scenario}`);
  const last = jobs.find(({ command, summary }) => command === "optimize" && typeof summary?.annual_cost === "number");
  const sizes = last && (await get<Job>(api`jobs/${last.id}`)).summary?.sizes;
  return sizes ? { sizes } : {};
}
