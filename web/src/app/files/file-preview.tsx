import { type ReactNode, useCallback, useState } from "react";
import type { Style } from "../../charts/drawing";
import { formatAmount, formatDuration, formatNumber } from "../../format";
import { type DataFile, wallClock } from "../scenario/file-use";
import { api, call } from "../service/client";
import { useAnswer } from "../service/hooks";
import type { FileSummary, Preview, PreviewLine, Reading } from "../service/types";
import { Icon } from "../widgets/icon";
import { Choice, TextInput, Tick } from "../widgets/inputs";
import { ChartView } from "../widgets/report-view";
import { Loaded, Messages } from "../widgets/states";
import { counted, labelFor } from "../wording";
import { previewChart } from "./preview-chart";

type Wishes = Reading & { kind?: string };

const ambiguities = [
  ["kind", "Content", ["series", "weather"]],
  ["stamps", "Times mark the", ["start", "end"]],
  ["date_order", "Dates", ["day-first", "month-first"]],
  ["decimal", "Decimal mark", ["point", "comma"]],
  ["separator", "Separator", ["comma", "semicolon", "tab", "bar", "space", "none"]],
] as const;

function ReadingForm({ wishes, onChange }: { wishes: Wishes; onChange: (wishes: Wishes) => void }) {
  const set = (key: keyof Wishes) => (value: string | boolean) => onChange({ ...wishes, [key]: value || undefined });
  return (
    <div className="field-grid">
      {ambiguities.map(([key, label, words]) => (
        <Choice
          key={key}
          label={label}
          value={wishes[key] ?? ""}
          onChange={set(key)}
          choices={[["", "Automatic"], ...words.map((word) => [word, labelFor(word)] as const)]}
        />
      ))}
      <TextInput
        label="Time zone of the file"
        placeholder="Automatic"
        value={wishes.zone ?? ""}
        onChange={set("zone")}
      />
      <TextInput label="Sheet" placeholder="Automatic" value={wishes.sheet ?? ""} onChange={set("sheet")} />
      <TextInput label="Unit in the file" placeholder="Automatic" value={wishes.unit ?? ""} onChange={set("unit")} />
      <Tick label="A running total" checked={wishes.cumulative ?? false} onChange={set("cumulative")} />
    </div>
  );
}

function Facts({ summary, zone }: { summary: FileSummary; zone: string }) {
  const amount = (value: number | null | undefined, unit: string) =>
    typeof value === "number" && formatAmount({ value, unit }, "");
  const { rows = 0, step_minutes: step, first, missing } = summary;
  const facts = {
    Rows: formatNumber(rows) + (step ? ` of ${formatDuration(60 * step)}` : ""),
    From: first && !summary.typical && wallClock(Date.parse(first), zone).replace("T", " "),
    Energy: amount(summary.energy, "kWh"),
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

export function FilePreview({
  name,
  zone,
  offer,
}: {
  name: string;
  zone: string;
  offer?: (file: DataFile) => ReactNode;
}) {
  const [wishes, setWishes] = useState<Wishes>({});
  const [variable, setVariable] = useState("");
  const read = useCallback(
    async (signal: AbortSignal): Promise<DataFile> => {
      const { kind, ...reading } = wishes;
      const ask = () =>
        call<Preview>("POST", api`uploads/${name}/preview`, { kind, scenario_zone: zone, ...reading }, signal);
      let preview = await ask();
      // With several columns the reader asks which one is meant. Showing the first is a quicker way to ask.
      if (!reading.column && preview.columns.length > 1) {
        reading.column = preview.columns[0]?.key;
        preview = await ask();
      }
      return { name, reading, preview };
    },
    [name, zone, wishes],
  );
  const answer = useAnswer(read, 100);
  const show = (file: DataFile) => {
    const { columns, chart, summary, errors, warnings, text } = file.preview;
    const line = chart?.lines.find((each) => each.name === variable) ?? chart?.lines[0];
    const faults = answer.errors ?? errors;
    return (
      <div className={answer.loading ? "stack stale" : "stack"} aria-busy={answer.loading}>
        <div className="beside">
          {" "}
          {columns.length > 1 && (
            <Choice
              label="Column"
              value={wishes.column ?? file.reading.column ?? ""}
              choices={columns.map(({ key, title }) => [key, title])}
              onChange={(column) => setWishes({ ...wishes, column })}
            />
          )}
        </div>
        <Messages list={faults} />
        {summary && <Facts summary={summary} zone={zone} />}
        {chart && chart.lines.length > 1 && (
          <div className="row tight wrap" role="group" aria-label="Variable">
            {chart.lines.map((each) => (
              <button key={each.name} aria-pressed={each === line} onClick={() => setVariable(each.name)}>
                {each.name}
              </button>
            ))}
          </div>
        )}
        {chart && line && <LineChart chart={chart} line={line} zone={zone} />}
        <Messages list={warnings} tone="warning" />
        {faults.length === 0 && <fieldset disabled={answer.loading}>{offer?.(file)}</fieldset>}
        <details ref={(details) => void (details && faults.length > 0 && (details.open = true))}>
          <summary>Read it differently</summary>
          <ReadingForm wishes={wishes} onChange={setWishes} />
        </details>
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
      <div className="row">
        <h2 className="grow">{name}</h2>
        <a className="button quiet" href={api`uploads/${name}`} download={name} aria-label={`Download ${name}`}>
          <Icon name="download" />
        </a>
      </div>
      <Loaded answer={answer}>{show}</Loaded>
    </section>
  );
}
