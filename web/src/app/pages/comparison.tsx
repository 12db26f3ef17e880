import { useCallback } from "react";
import { comparisonReport, type Contender } from "../results/comparing";
import type { Schema } from "../scenario/schema";
import { api, get } from "../service/client";
import { useAnswer } from "../service/hooks";
import type { Job, JobInputs } from "../service/types";
import { ReportView } from "../widgets/report-view";
import { Loaded, useTitle } from "../widgets/states";

async function fetchContenders(ids: string[], signal: AbortSignal): Promise<Contender[]> {
  const contenders: Contender[] = [];
  // One by one, since the service reads only a few scenarios at a time.
  for (const id of ids)
    contenders.push({
      job: await get<Job>(api`jobs/${id}`, signal),
      inputs: await get<JobInputs>(api`jobs/${id}/inputs`, signal),
    });
  return contenders;
}

/** `ids` holds the ids of the runs, separated by commas. */
export function ComparisonPage({ ids }: { ids: string }) {
  const compare = useCallback(
    async (signal: AbortSignal) =>
      comparisonReport(await get<Schema>(api`schema`, signal), await fetchContenders(ids.split(","), signal)),
    [ids],
  );
  const comparison = useAnswer(compare);
  useTitle("Comparison");
  return (
    <div className="page stack">
      <h1>Comparison</h1>
      <div className="panel">
        <Loaded answer={comparison}>{(report) => <ReportView report={report} />}</Loaded>
      </div>
    </div>
  );
}
