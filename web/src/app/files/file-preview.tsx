import { type ReactNode, useCallback, useState } from "react";
import type { Style } from "../../charts/drawing";
import { formatAmount, formatDuration, formatNumber } from "../../format";
import { wallClock } from "../scenario/clock";
import type { Content, DataFile } from "../scenario/data-file";
import { api } from "../service/client";
import { useAnswer } from "../service/hooks";
import type { FileSummary, Preview, PreviewLine } from "../service/types";
import { Icon } from "../widgets/icon";
import { ChartView } from "../widgets/report-view";
import { Loaded, Messages, useInView } from "../widgets/states";
import { counted } from "../wording";
import { previewChart } from "./preview-chart";
import { readFile, type Wishes } from "./reading";
import { ColumnChoice, ReadingForm, type ReadingProps } from "./reading-form";

export function Facts({ summary, zone }: { summary: FileSummary; zone: string }) {
  const amount = (value: number | null | undefined, unit: string) =>
    typeof value === "number" && formatAmount({ value, unit }, "");
  const { rows = 0, step_minutes: step, first, missing } = summary;
  const facts = {
    Rows: formatNumber(rows) + (step ? ` of ${formatDuration(60 * step)}` : ""),
    From: first && !summary.typical && wallClock(Date.parse(first), zone).replace("T", " "),
    Energy: typeof summary.energy === "number" && `${formatNumber(summary.energy)} kWh`,
    ...(typeof summary.energy === "number"
      ? { Peak: amount(summary.peak, "kW") }
      : { Mean: amount(summary.mean, summary.unit ?? "") }),
    Irradiation: amount(summary.ghi, "kWh/m²"),
    "On the modules": amount(summary.poa, "kWh/m²"),
    "Mean temperature": amount(summary.mean_temperature, "°C"),
    "Mean wind": amount(summary.mean_wind_speed, "m/s"),
    Missing: typeof missing === "number" && (missing > 0 ? counted(missing, "value") : "None"),
  };
  return (
    <dl className="facts">
      {Object.entries(facts).map(
        ([label, value]) =>
          value && (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function LineChart({ chart, line, zone }: { chart: NonNullable<Preview["chart"]>; line: PreviewLine; zone: string }) {
  const draw = useCallback((style: Style) => previewChart(chart, line, zone, style), [chart, line, zone]);
  return <ChartView title={line.name || "Values"} draw={draw} />;
}

export function FileChart({ preview: { chart }, zone }: { preview: Preview; zone: string }) {
  const [variable, setVariable] = useState("");
  const line = chart?.lines.find((each) => each.name === variable) ?? chart?.lines[0];
  if (!chart || !line) return null;
  return (
    <>
      {chart.lines.length > 1 && (
        <div className="row tight wrap" role="group" aria-label="Variable">
          {chart.lines.map((each) => (
            <button key={each.name} type="button" aria-pressed={each === line} onClick={() => setVariable(each.name)}>
              {each.name}
            </button>
          ))}
        </div>
      )}
      <LineChart chart={chart} line={line} zone={zone} />
    </>
  );
}

export interface PreviewOptions {
  zone: string;
  /** How the chosen file is read and what for, if a scenario uses it. */
  inUse?: { wishes: Wishes; content: Content };
  /** While `isStale` is true, the file is still as it was read before the last change of the wishes. */
  offer?: (reading: ReadingProps, isStale: boolean) => ReactNode;
}

export function FilePreview({ name, zone, inUse, offer }: PreviewOptions & { name: string }) {
  const [wishes, setWishes] = useState<Wishes>(inUse?.wishes ?? {});
  const [content] = useState(inUse?.content);
  const answer = useAnswer(
    useCallback(() => readFile(name, zone, wishes, content), [name, zone, wishes, content]),
    100,
  );
  // The list of files may be long, and on a narrow screen it stands above this.
  const heading = useInView<HTMLDivElement>(answer.value === undefined);
  const show = (file: DataFile) => {
    const { summary, errors, warnings, text } = file.preview;
    const faults = answer.errors ?? errors;
    const reading = { file, wishes, onChange: setWishes };
    return (
      <div className={answer.loading ? "stack stale" : "stack"} aria-busy={answer.loading}>
        <div className="beside">
          <ColumnChoice {...reading} />
        </div>
        <Messages list={faults} />
        {summary && <Facts summary={summary} zone={zone} />}
        {faults.length === 0 && offer?.(reading, answer.loading)}
        <FileChart preview={file.preview} zone={zone} />
        <Messages list={warnings} tone="warning" />
        <ReadingForm {...reading} />
        {text && (
          <details>
            <summary>All that was found</summary>
            <pre>{text}</pre>
          </details>
        )}
      </div>
    );
  };
  return (
    <section className="panel stack">
      <div className="row preview-heading" ref={heading}>
        <h2 className="grow">{name}</h2>
        <a className="button quiet" href={api`uploads/${name}`} download={name} aria-label={`Download ${name}`}>
          <Icon name="download" />
        </a>
      </div>
      <Loaded answer={answer}>{show}</Loaded>
    </section>
  );
}
