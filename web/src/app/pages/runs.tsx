import { JobView } from "../results/job-view";
import { RunTable } from "../results/run-table";
import { href } from "../routes";
import { useJob, useJobs } from "../service/jobs";
import { Empty, Loaded, useTitle } from "../widgets/states";

export function RunsPage() {
  const jobs = useJobs();
  useTitle("Runs");
  return (
    <div className="page stack">
      <h1>Runs</h1>
      <Loaded answer={jobs}>
        {(list) =>
          list.length > 0 ? (
            <RunTable jobs={list} errors={jobs.errors} onChange={jobs.reload} />
          ) : (
            <Empty title="Nothing has run yet">
              <p>The runs of all your scenarios gather here, where you can set them side by side.</p>
              <a href={href()}>Open a scenario</a>
            </Empty>
          )
        }
      </Loaded>
    </div>
  );
}

/** For runs that have no stored scenario. */
export function RunPage({ id }: { id: string }) {
  const job = useJob(id);
  useTitle("Run");
  return (
    <div className="page">
      <Loaded answer={job}>{(value) => <JobView job={value} errors={job.errors} />}</Loaded>
    </div>
  );
}
