import { useCallback } from "react";
import type { Report } from "../../document";
import { comparisonReport, type Contender } from "../results/comparing";
import type { Schema } from "../scenario/schema";
import { readScenario } from "../scenario/text";
import { api, get } from "../service/client";
import { useAnswer } from "../service/hooks";
import type { Job, StoredScenario } from "../service/types";
import { ReportView } from "../widgets/report-view";
import { Loaded, useTitle } from "../widgets/states";

async function fetchContender(id: string, signal: AbortSignal): Promise<Contender> {
  const job = await get<Job>(api`jobs/${id}`, signal);
  const report = await get<Report>(api`jobs/${id}/report`, signal);
  if (!job.scenario_id || !job.revision) return { job, report };
  const { text = "" } = await get<StoredScenario>(api`scenarios/${job.scenario_id}?revision=${job.revision}`, signal);
  return { job, report, tree: readScenario(text).tree };
}

/** `ids` holds the ids of the runs, separated by commas. */
export function ComparisonPage({ ids }: { ids: string }) {
  const compare = useCallback(
    async (signal: AbortSignal) =>
      comparisonReport(
        await get<Schema>(api`schema`, signal),
        await Promise.all(ids.split(",").map((id) => fetchContender(id, signal))),
      ),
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
