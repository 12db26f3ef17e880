import { useCallback, useState } from "react";
import { FileBrowser } from "../files/file-browser";
import { type Consent, HorizonView, isAgreed } from "../files/horizon-choices";
import { readFile, type Wishes } from "../files/reading";
import { type ReadingProps, UnitChoice } from "../files/reading-form";
import { zoneOf } from "../scenario/clock";
import { contentOf, givenSettings } from "../scenario/data-file";
import {
  filesInUse,
  fileUse,
  findTargets,
  lacksUnit,
  namedFiles,
  readingAt,
  weatherTarget,
} from "../scenario/file-use";
import { type PlacedFile, stepMinutes } from "../scenario/horizon";
import { dotted, isSame, leaves, type Path, picked, textAt, type Tree } from "../scenario/tree";
import { currencyOf } from "../scenario/units";
import { type Answer, useAnswer } from "../service/hooks";
import type { Upload } from "../service/types";
import { Choice } from "../widgets/inputs";
import { Messages } from "../widgets/states";
import { useEditor } from "./context";
import { ProblemLinks } from "./problems";

/** A community may have a file for each member. Its horizon is then not moved for one more. */
const mostInspected = 8;

/** The files that the scenario uses, with their dates. */
function usePlacedFiles() {
  const { tree, schema, uploads } = useEditor();
  const all = filesInUse(schema, tree);
  const inspected = all.filter(({ name }) => uploads.includes(name)).slice(0, mostInspected);
  const key = JSON.stringify([zoneOf(tree), inspected.map((use) => ({ ...use, reading: readingAt(tree, use.path) }))]);
  const inspect = useCallback(async () => {
    const [zone, uses] = JSON.parse(key) as [string, ((typeof inspected)[number] & { reading: object })[]];
    const files: PlacedFile[] = [];
    for (const use of uses) {
      const { summary } = (await readFile(use.name, zone, use.reading, use.content)).preview;
      if (summary) files.push({ ...use, summary });
    }
    return files;
  }, [key]);
  const hasLists = leaves(tree).some(({ path, value }) => path.at(-1) === "file" && Array.isArray(value));
  return { ...useAnswer(inspect), areAllKnown: inspected.length === all.length && !hasLists };
}

/** A column that the user has not chosen was worked out, and so is no change. */
function isReadAsAt(tree: Tree, path: Path, wishes: Wishes): boolean {
  const { column, ...inUse } = readingAt(tree, path);
  const { column: wanted = column, ...others } = wishes;
  return (
    wanted === column &&
    isSame(
      inUse,
      picked(givenSettings(others), (key) => key !== "kind"),
    )
  );
}

function Offer({ reading, isStale }: { reading: ReadingProps; isStale: boolean }) {
  const { file } = reading;
  const { tree, schema, problems, change } = useEditor();
  const others = usePlacedFiles();
  const [chosen, setChosen] = useState<string>();
  const [choices, setChoices] = useState<Consent>({});
  // A unit that the user has named does not rule out other uses, since it may have been meant for another.
  const unit = file.reading.unit ? "" : (file.preview.summary?.unit ?? "");
  const targets = file.preview.kind === "weather" ? [weatherTarget] : findTargets(schema, tree, unit);
  const uses = filesInUse(schema, tree).filter(({ name }) => name === file.name);
  const likely = uses[0] ?? targets.find(({ content }) => content === contentOf(file));
  const target = targets.find(({ path }) => dotted(path) === (chosen ?? dotted(likely?.path ?? [])));
  if (targets.length === 0)
    return (
      <p className="notice">
        No part of the model takes values like these. Choose another column, or add the asset first.
      </p>
    );

  const isPlaced = target !== undefined && uses.some(({ path }) => dotted(path) === dotted(target.path));
  const staysOnCalendar = isPlaced && textAt(tree, ...target.path, "calendar") !== "";
  const usual = {
    ...((staysOnCalendar || !others.areAllKnown) && { follow: false }),
    ...(isPlaced && { fine: stepMinutes(tree) < 60 }),
  };
  const plan = target && fileUse(schema, tree, file, target, others.value ?? [], { ...usual, ...choices });
  const isInUse = isPlaced && Object.keys(choices).length === 0 && isReadAsAt(tree, target.path, reading.wishes);
  const isReady =
    plan &&
    isAgreed(plan, choices) &&
    !lacksUnit(file, target.content) &&
    !isStale &&
    !others.loading &&
    !others.errors;
  // A unit that was chosen for a demand does not fit a price.
  const choose = (path: string) => {
    const next = targets.find((each) => dotted(each.path) === path);
    if (target && next?.content !== target.content) reading.onChange({ ...reading.wishes, unit: undefined });
    setChosen(path);
  };
  const use = () => {
    change(plan?.changes ?? []);
    setChoices({});
  };
  return (
    <div className="notice stack">
      <div className="row wrap beside">
        {target !== weatherTarget && (
          <Choice
            label="Use it for"
            value={dotted(target?.path ?? [])}
            choices={[["", "Choose…"], ...targets.map(({ path, label }) => [dotted(path), label] as const)]}
            onChange={choose}
          />
        )}
        {target && (
          <UnitChoice
            {...reading}
            content={target.content}
            currency={currencyOf(tree)}
            stepMinutes={stepMinutes(tree)}
          />
        )}
      </div>
      <Messages list={others.errors} />
      {plan && others.value && (
        <HorizonView
          plan={isInUse ? { ...plan, remarks: [], cut: undefined } : plan}
          choices={choices}
          onChange={setChoices}
        />
      )}
      {target && (
        <div>
          <button className="primary" disabled={isInUse || !isReady} onClick={use}>
            {isInUse ? "In use" : "Use"} as {target.label.replace(/^[A-Z]/, (first) => first.toLowerCase())}
          </button>
        </div>
      )}
      {isInUse && <ProblemLinks problems={problems.filter(({ tone }) => tone === "error")} />}
    </div>
  );
}

interface Props {
  uploads: Answer<Upload[]>;
  chosen?: string;
  onStored: (names: string[]) => void;
}

export function DataTab(props: Props) {
  const { id, tree, tables, schema } = useEditor();
  const use = filesInUse(schema, tree).find(({ name }) => name === props.chosen);
  return (
    <FileBrowser
      {...props}
      route={["scenarios", id, "data"]}
      zone={zoneOf(tree)}
      used={namedFiles(tree, tables)}
      inUse={use && { wishes: readingAt(tree, use.path), content: use.content }}
      offer={(reading, isStale) => <Offer reading={reading} isStale={isStale} />}
    />
  );
}
