import { useCallback, useEffect, useState } from "react";
import { api, call, get, isRefusal, pause, send } from "./client";
import { type Answer, useAnswer, useResource } from "./hooks";
import type { Diagnostic, Job, JobRequest, Options, Summary } from "./types";

export function hasEnded(job: Job): boolean {
  return job.state !== "queued" && job.state !== "running" && !job.finishing;
}

export function hasAnswer(summary: Summary | undefined): boolean {
  return typeof summary?.annual_cost === "number";
}

export function isGone(errors: Diagnostic[] | undefined): boolean {
  return errors?.[0]?.code === "not-found";
}

/** Returns the job once it has ended, or after a second. */
async function waitFor(id: string, signal: AbortSignal): Promise<Job> {
  try {
    return await get<Job>(api`jobs/${id}?wait=1`, signal);
  } catch (failure) {
    // The user has too many open requests.
    if (!isRefusal(failure, 429)) throw failure;
    await pause(300);
    return get<Job>(api`jobs/${id}`, signal);
  }
}

/** Seconds after which the service ends a draft that nobody asks for, as when its page has crashed. */
const draftKeepAlive = 10;

/** Solves without leaving a trace in the history. The job ends when `signal` aborts or the page goes, which frees its worker. */
export async function solveDraft(
  request: JobRequest,
  signal: AbortSignal,
  onProgress: (job: Job) => void,
): Promise<Job> {
  // This request is never aborted, since its answer holds the id to delete.
  let job = await call<Job>("POST", api`jobs`, { ...request, draft: true, keep_alive: draftKeepAlive });
  const discard = () => void send("DELETE", api`jobs/${job.id}`).catch(() => undefined);
  window.addEventListener("pagehide", discard);
  try {
    while (!hasEnded(job)) {
      onProgress(job);
      job = await waitFor(job.id, signal);
    }
    return job;
  } finally {
    window.removeEventListener("pagehide", discard);
    if (!hasEnded(job)) discard();
  }
}

/** A job, kept current by its events until it ends. While it has `errors`, its state is only the last one known. */
export function useJob(id: string): Answer<Job> {
  const first = useResource<Job>(api`jobs/${id}`);
  // An event is used only until the job is fetched again. While streams are refused, fetching is the only source.
  const [latest, setLatest] = useState<{ after: Job; job: Job }>();
  const { value, errors, reload } = first;
  useEffect(() => {
    if (!value || hasEnded(value) || isGone(errors)) return;
    let timer = errors && setTimeout(reload, 2000);
    const events = errors ? undefined : new EventSource(api`jobs/${value.id}/events`);
    events?.addEventListener("message", (event: MessageEvent<string>) => {
      const job = JSON.parse(event.data) as Job;
      setLatest({ after: value, job });
      if (hasEnded(job)) events.close();
    });
    // A stream does not say why it broke. Asking again shows the reason, or resumes.
    events?.addEventListener("error", () => {
      events.close();
      timer = setTimeout(reload, 1000);
    });
    return () => {
      clearTimeout(timer);
      events?.close();
    };
  }, [value, errors, reload]);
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
  const last = jobs.find(
    ({ command, state, summary }) => command === "optimize" && state === "done" && hasAnswer(summary),
  );
  const sizes = last && (await get<Job>(api`jobs/${last.id}`)).summary?.sizes;
  return sizes ? { sizes } : {};
}

/** `state` is the content of a state file for `plan`. The job keeps its own copy, so the upload is deleted again. */
export async function submit(request: JobRequest, state?: object): Promise<Job> {
  if (!state) return call<Job>("POST", api`jobs`, request);
  const [path, upload] = ["measured-state.json", `measured-state-${Date.now()}.json`];
  await send("PUT", api`uploads/${upload}`, new Blob([JSON.stringify(state, null, 1)]));
  try {
    return await submit({ ...request, files: { [path]: upload }, options: { ...request.options, state: path } });
  } finally {
    await send("DELETE", api`uploads/${upload}`);
  }
}
