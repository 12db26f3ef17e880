/** One of the files on the page for a first start: what it is, and how it is read. */
import { Facts, FileChart } from "../files/file-preview";
import type { Wishes } from "../files/reading";
import { ColumnChoice, ReadingForm, UnitChoice } from "../files/reading-form";
import { contentOf, type DataFile } from "../scenario/data-file";
import { type Role, roleFor, roleTargets } from "../scenario/site";
import { Choice } from "../widgets/inputs";
import { Messages } from "../widgets/states";

/** What the user has said about a file. */
export interface Said {
  role?: Role | "none";
  wishes?: Wishes;
}

/** Undefined if neither the user nor the file tells. */
export function roleOf(file: DataFile, said: Said = {}): Role | "none" | undefined {
  return said.role ?? roleFor(contentOf(file));
}

interface Props {
  file: DataFile;
  said?: Said;
  zone: string;
  currency: string;
  onChange: (said: Said) => void;
}

export function DroppedFile({ file, said = {}, zone, currency, onChange }: Props) {
  const { summary, errors, warnings } = file.preview;
  const role = roleOf(file, said);
  const reading = { file, wishes: said.wishes ?? {}, onChange: (wishes: Wishes) => onChange({ ...said, wishes }) };
  const roles = Object.entries(roleTargets).map(([key, { label }]) => [key, label] as const);
  return (
    <div className="stack dropped" role="group" aria-label={file.name}>
      <h3>{file.name}</h3>
      <div className="field-grid wide">
        <Choice
          label="It holds"
          required
          value={role ?? ""}
          help={
            !role && contentOf(file) === "availability"
              ? "It looks like what a plant generates, and not like a demand."
              : undefined
          }
          choices={[["", "Choose…"], ...roles, ["none", "Nothing to use here"]]}
          onChange={(chosen) =>
            onChange({ role: (chosen || undefined) as Said["role"], wishes: { ...said.wishes, unit: undefined } })
          }
        />
        {role !== "none" && <ColumnChoice {...reading} />}
        {role && role !== "none" && (
          <UnitChoice {...reading} content={roleTargets[role].content} currency={currency} stepMinutes={60} />
        )}
      </div>
      {role !== "none" && (
        <>
          <Messages list={errors} />
          {summary && <Facts summary={summary} zone={zone} />}
          <FileChart preview={file.preview} zone={zone} />
          <Messages list={warnings} tone="warning" />
          <ReadingForm {...reading} />
        </>
      )}
    </div>
  );
}
