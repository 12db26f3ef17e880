/** The controls that say how a file is read. */
import { useState } from "react";
import { columnTitle, type Content, type DataFile } from "../scenario/data-file";
import { lacksUnit, unitChoices } from "../scenario/file-use";
import { Choice, TextInput, Tick } from "../widgets/inputs";
import { labelFor } from "../wording";
import type { Wishes } from "./reading";

export interface ReadingProps {
  file: DataFile;
  wishes: Wishes;
  onChange: (wishes: Wishes) => void;
}

const ambiguities = [
  ["kind", "Content", ["series", "weather"]],
  ["stamps", "Times mark the", ["start", "end"]],
  ["date_order", "Dates", ["day-first", "month-first"]],
  ["decimal", "Decimal mark", ["point", "comma"]],
  ["separator", "Separator", ["comma", "semicolon", "tab", "bar", "space", "none"]],
] as const;

/** It opens by itself if the file cannot be read without it. */
export function ReadingForm({ file, wishes, onChange }: ReadingProps) {
  const isNeeded =
    file.preview.errors.length > 0 ||
    Object.entries(wishes).some(([key, value]) => Boolean(value) && key !== "column" && key !== "unit");
  // Once the user has touched it, it stays open, whatever becomes of the file.
  const [isTouched, setTouched] = useState(false);
  const set = (key: keyof Wishes) => (value: string | boolean) => onChange({ ...wishes, [key]: value || undefined });
  return (
    <details open={isNeeded || isTouched} onInput={() => setTouched(true)}>
      <summary>Read it differently</summary>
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
    </details>
  );
}

export function ColumnChoice({ file, wishes, onChange }: ReadingProps) {
  const { columns } = file.preview;
  if (columns.length < 2) return null;
  const isShared = (title: string) => columns.filter((column) => column.title === title).length > 1;
  // A scenario may name its column by a number, or by a part of its title.
  const wanted = wishes.column ?? file.reading.column ?? "";
  const shown =
    columns.find(({ key }) => key === wanted) ?? columns.find(({ title }) => title === columnTitle(file.preview));
  return (
    <Choice
      label="Column"
      value={shown?.key ?? ""}
      choices={[
        ...(shown ? [] : [["", "Choose…"] as const]),
        ...columns.map(({ key, title }) => [key, isShared(title) ? `${title}, field ${key}` : title] as const),
      ]}
      onChange={(column) => onChange({ ...wishes, column })}
    />
  );
}

/** Asks for the unit of a file that names none. Nothing is preselected, since a wrong unit gives plausible results. */
export function UnitChoice(props: ReadingProps & { content: Content; currency: string; stepMinutes: number }) {
  const { file, wishes, onChange, content } = props;
  const choices = unitChoices(file, content, props.currency, props.stepMinutes);
  const unit = wishes.unit ?? "";
  const isOffered = choices.some(([each]) => each === unit);
  if (!file.preview.summary || (!lacksUnit(file, content) && !isOffered)) return null;
  return (
    <Choice
      label="Its numbers are in"
      required
      value={isOffered ? unit : ""}
      choices={[["", "The file names no unit. Choose one…"], ...choices]}
      onChange={(chosen) => onChange({ ...wishes, unit: chosen || undefined })}
    />
  );
}
