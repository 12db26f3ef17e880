import { useState } from "react";
import { formatAmount, missing } from "../../format";
import { go, href } from "../routes";
import { commandName } from "../scenario/commands";
import { api, send } from "../service/client";
import { hasEnded, listedJobs } from "../service/jobs";
import type { Diagnostic, Job } from "../service/types";
import { DeleteButton } from "../widgets/dialog";
import { Messages } from "../widgets/states";
import { formatMoment, formatSeconds, labelFor } from "../wording";
import { isScaledUp } from "./summaries";

const mostCompared = 6;

/** `isStale` says that the service has not answered since the job was fetched. */
function JobBadge({ job, isStale }: { job: Job; isStale: boolean }) {
  const word =
    job.state === "done" ? (job.summary?.status ?? "done") : isStale && !hasEnded(job) ? "unknown" : job.state;
  const isGood = ["optimal", "feasible", "complete", "done"].includes(word);
  const isBad = ["failed", "infeasible", "unbounded"].includes(word);
  return <span className={`badge ${isGood ? "success" : isBad ? "error" : ""}`}>{labelFor(word)}</span>;
}

interface RowProps {
  job: Job;
  isStale: boolean;
  isChosen: boolean;
  onChoose: () => void;
  onChange: () => void;
}

function Row({ job, isStale, isChosen, onChoose, onChange }: RowProps) {
  const { annual_cost: cost = null, currency = "" } = job.summary ?? {};
  const name = job.name || commandName(job.command);
  return (
    <tr>
      <td>
        <input
          type="checkbox"
          aria-label={`Compare ${name}`}
          disabled={cost === null}
          checked={isChosen}
          onChange={onChoose}
        />
      </td>
      <td>
        <a href={job.scenario_id ? href("scenarios", job.scenario_id, "results", job.id) : href("runs", job.id)}>
          {name}
        </a>
        <small>
          {commandName(job.command)}
          {job.revision && `, revision ${job.revision}`}
        </small>
      </td>
      <td>
        <JobBadge job={job} isStale={isStale} />
      </td>
      <td className="number">
        {formatAmount({ value: cost, unit: "¤/a" }, currency)}
        {isScaledUp(job.summary) && <small>from less than a year</small>}
      </td>
      <td className="number minor">{formatMoment(job.created)}</td>
      <td className="number minor">{job.seconds === undefined ? missing : formatSeconds(job.seconds)}</td>
      <td className="number">
        <DeleteButton
          name="this run"
          consequence="Its results are deleted. The scenario stays."
          perform={() => send("DELETE", api`jobs/${job.id}`).then(onChange)}
        />
      </td>
    </tr>
  );
}

export function RunTable({ jobs, errors, onChange }: { jobs: Job[]; errors?: Diagnostic[]; onChange: () => void }) {
  const [ticked, setTicked] = useState<string[]>([]);
  // The oldest comes first, so that a comparison reads from before to after.
  const chosen = jobs.flatMap(({ id }) => (ticked.includes(id) ? [id] : [])).reverse();
  const toggle = (id: string) =>
    setTicked(ticked.includes(id) ? ticked.filter((each) => each !== id) : [...ticked, id]);
  return (
    <div className="panel stack">
      <div className="row">
        <p className="muted grow">Tick up to {mostCompared} runs to see them side by side.</p>
        <button
          disabled={chosen.length < 2 || chosen.length > mostCompared}
          onClick={() => go("compare", chosen.join())}
        >
          Compare
        </button>
      </div>
      <Messages list={errors} />
      <div className="scroller">
        <table className="runs">
          <thead>
            <tr>
              <td className="narrow" />
              <th>Run</th>
              <th>State</th>
              <th className="number">Annual cost</th>
              <th className="number minor">Started</th>
              <th className="number minor">Took</th>
              <td className="narrow" />
            </tr>
          </thead>
          <tbody>
            {jobs.map((job) => (
              <Row
                key={job.id}
                job={job}
                isStale={errors !== undefined}
                isChosen={chosen.includes(job.id)}
                onChoose={() => toggle(job.id)}
                onChange={onChange}
              />
            ))}
          </tbody>
        </table>
      </div>
      {jobs.length === listedJobs && <p className="help">These are the newest {listedJobs}.</p>}
    </div>
  );
}
