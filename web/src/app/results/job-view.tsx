/** Shows a run: its progress while it is unfinished, and then its report. */
import { type ReactNode, useEffect, useState } from "react";
import type { Report } from "../../document";
import { formatAmount } from "../../format";
import { commandName } from "../scenario/commands";
import { api, send } from "../service/client";
import { useAction, useResource } from "../service/hooks";
import { hasEnded, isGone } from "../service/jobs";
import type { Diagnostic, Job } from "../service/types";
import { Icon } from "../widgets/icon";
import { ReportView } from "../widgets/report-view";
import { Empty, Loaded, Messages } from "../widgets/states";
import { diagnosticText, formatMoment, formatSeconds, labelFor } from "../wording";

const downloads = new Map([
  ["report.html", "Report"],
  ["results.xlsx", "Workbook"],
  ["dispatch.csv", "Dispatch"],
  ["table.csv", "Table"],
  ["summary.json", "Summary"],
  ["state.json", "Next state"],
]);

export function ProgressLine({ job }: { job: Job }) {
  const { phase, gap, objective, points, points_done: done = 0, seconds = 0 } = job.progress ?? {};
  const [watched, setWatched] = useState(0);
  const isRunning = job.state === "running";
  useEffect(() => {
    if (!isRunning) return;
    const timer = setInterval(() => setWatched((count) => count + 1), 1000);
    return () => clearInterval(timer);
  }, [isRunning]);
  const facts = [
    points ? `${done} of ${points} points` : labelFor(phase ?? "") || "Starting",
    objective !== undefined && `best cost ${formatAmount({ value: objective, unit: "" }, "")}`,
    typeof gap === "number" && `within ${formatAmount({ value: gap, unit: "share" }, "")} of the optimum`,
    `${Math.round(Math.max(seconds, watched))}\u00a0s`,
  ];
  const otherwise = job.finishing ? "It hands in what it has found." : "It starts as soon as a worker is free.";
  return (
    <p className="muted" role="status">
      {isRunning ? facts.filter(Boolean).join(" · ") : otherwise}
    </p>
  );
}

function Progress({ job }: { job: Job }) {
  const { points, points_done: done = 0 } = job.progress ?? {};
  const { busy, errors, run } = useAction();
  return (
    <Empty title={job.finishing ? "Stopping" : job.state === "running" ? "Running" : "Waiting for a worker"}>
      <progress aria-label="Progress" max={points} value={points ? done : undefined} />
      <ProgressLine job={job} />
      <p className="help">You can leave this page, and the run goes on. If you cancel it, what it has found is kept.</p>
      <button disabled={busy || job.finishing} onClick={() => run(() => send("POST", api`jobs/${job.id}/cancel`))}>
        Cancel run
      </button>
      <Messages list={errors} />
    </Empty>
  );
}

/** For an unfinished run about which the service says nothing any more. */
function Lost({ errors }: { errors: Diagnostic[] }) {
  return isGone(errors) ? (
    <Empty title="This run was deleted">
      <p>It has no results.</p>
    </Empty>
  ) : (
    <Empty title="The state of this run is not known">
      <p role="alert">{errors.map(diagnosticText).join(" ")}</p>
      <p>This page keeps asking.</p>
    </Empty>
  );
}

function JobReport({ id }: { id: string }) {
  const answer = useResource<Report>(api`jobs/${id}/report`);
  return <Loaded answer={answer}>{(report) => <ReportView report={report} />}</Loaded>;
}

type Explain = (faults: Diagnostic[]) => ReactNode;

function Outcome({ job, explain }: { job: Job; explain: Explain }) {
  if (!hasEnded(job)) return <Progress job={job} />;
  if (job.state === "cancelled" && !job.files?.length) {
    return (
      <Empty title="This run was cancelled">
        <p>It had found no answer yet.</p>
      </Empty>
    );
  }
  const faults = job.state === "failed" ? job.errors : job.causes;
  if (faults?.length) {
    const title = job.summary?.status === "unbounded" ? "The profit has no end" : "No design can do this";
    return (
      <div className="stack">
        <h2>{job.state === "failed" ? "This run failed" : title}</h2>
        {explain(faults)}
      </div>
    );
  }
  return job.files?.includes("report.html") ? <JobReport key={job.id} id={job.id} /> : <pre>{job.text}</pre>;
}

interface Props {
  job: Job;
  /** Why the job could not be fetched again. */
  errors?: Diagnostic[];
  /** Renders a failed job's faults, instead of a plain list. */
  explain?: Explain;
}

export function JobView({ job, errors, explain = (faults) => <Messages list={faults} /> }: Props) {
  const files = job.files ?? [];
  const link = (name: string, label: string) => (
    <a key={name} className="button" href={api`jobs/${job.id}/files/${name}`} download aria-label={`Download ${label}`}>
      <Icon name="download" />
      {label}
    </a>
  );
  const others = files.filter((name) => !downloads.has(name));
  const facts = [
    formatMoment(job.created),
    job.revision && `revision ${job.revision}`,
    hasEnded(job) && job.seconds !== undefined && `took ${formatSeconds(job.seconds)}`,
  ];
  return (
    <section className="panel stack">
      <div className="row wrap">
        <p className="grow">
          <strong>{job.name || commandName(job.command)}</strong>
          <small>{[commandName(job.command), ...facts].filter(Boolean).join(" · ")}</small>
        </p>
        <div className="row tight wrap">
          {[...downloads].map(([name, label]) => files.includes(name) && link(name, label))}
        </div>
      </div>
      {others.length > 0 && (
        <details>
          <summary>More files</summary>
          <div className="row wrap">{others.map((name) => link(name, name))}</div>
        </details>
      )}
      {job.state === "cancelled" && files.length > 0 && (
        <p className="notice warning">This run was cancelled. This is what it had found by then.</p>
      )}
      {errors && !hasEnded(job) ? <Lost errors={errors} /> : <Outcome job={job} explain={explain} />}
    </section>
  );
}
