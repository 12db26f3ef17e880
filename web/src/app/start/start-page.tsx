/** One page that leads from the files of a building to its design. */
import { type SubmitEvent, useCallback, useMemo, useState } from "react";
import { DropZone } from "../files/drop-zone";
import { type Consent, HorizonView, isAgreed } from "../files/horizon-choices";
import { readFile } from "../files/reading";
import { go, href } from "../routes";
import type { DataFile } from "../scenario/data-file";
import { readSection, type Schema } from "../scenario/schema";
import { roleTargets, type SiteFile, siteScenario, usualAnswers } from "../scenario/site";
import { api, call, Refusal } from "../service/client";
import { useAction, useAnswer, useResource } from "../service/hooks";
import { submit } from "../service/jobs";
import { loadTowns, type Place, placeAt, placeLabel, type Town } from "../service/places";
import { addScenario } from "../service/scenarios";
import type { Validation } from "../service/types";
import { storeFile } from "../service/uploads";
import { Icon } from "../widgets/icon";
import { TextInput } from "../widgets/inputs";
import { Failure, Loaded, Messages, useTitle } from "../widgets/states";
import { DroppedFile, roleOf, type Said } from "./dropped-file";
import { PlaceSearch } from "./place-search";
import { Questions, Topic } from "./questions";

/** Reads each file again only when something that concerns it has changed. */
function useFiles(names: string[], zone: string, said: Map<string, Said>) {
  const [cache] = useState(() => new Map<string, DataFile>());
  const list = JSON.stringify(names);
  const read = useCallback(async () => {
    const files: DataFile[] = [];
    for (const name of JSON.parse(list) as string[]) {
      const { role, wishes = {} } = said.get(name) ?? {};
      const content = role && role !== "none" ? roleTargets[role].content : undefined;
      const key = JSON.stringify([name, zone, wishes, content]);
      const file = cache.get(key) ?? (await readFile(name, zone, wishes, content));
      cache.set(key, file);
      files.push(file);
    }
    return files;
  }, [list, zone, said, cache]);
  return useAnswer(read, 100);
}

function placeOfWeather(towns: Town[], files: DataFile[]): Place | undefined {
  const { latitude, longitude } =
    files.find(({ preview }) => typeof preview.summary?.latitude === "number")?.preview.summary ?? {};
  return typeof latitude === "number" && typeof longitude === "number"
    ? placeAt(towns, latitude, longitude)
    : undefined;
}

/** The distance in degrees beyond which a weather file is taken to be for another place. */
const farAway = 2;

function Start({ names, schema, towns }: { names: string[]; schema: Schema; towns: Town[] }) {
  const [said, setSaid] = useState(new Map<string, Said>());
  const [answers, setAnswers] = useState(usualAnswers);
  const [choices, setChoices] = useState<Consent>({});
  // Null while the user is typing one. Until then a weather file suggests it.
  const [place, setPlace] = useState<Place | null>();
  const [zone, setZone] = useState(() => Intl.DateTimeFormat().resolvedOptions().timeZone);
  const read = useFiles(names, zone, said);
  const upload = useAction();
  const action = useAction();
  const choosePlace = (chosen: Place | null) => {
    setPlace(chosen);
    if (chosen) setZone(chosen.zone);
  };

  const files = read.value ?? [];
  const used = files.flatMap((file): SiteFile[] => {
    const role = roleOf(file, said.get(file.name));
    return role && role !== "none" ? [{ ...file, role }] : [];
  });
  const weatherPlace = useMemo(() => placeOfWeather(towns, read.value ?? []), [towns, read.value]);
  if (place === undefined && weatherPlace) choosePlace(weatherPlace);
  const isFar =
    place &&
    weatherPlace &&
    Math.hypot(place.latitude - weatherPlace.latitude, place.longitude - weatherPlace.longitude) > farAway;
  const { text, plan } = siteScenario(schema, answers, place ?? { latitude: 0, longitude: 0, zone }, used, choices);

  const add = async (dropped: File[]) => {
    const stored = [...names];
    for (const file of dropped) stored.push(await storeFile(file.name, file));
    location.replace(href("start", ...new Set(stored)));
  };
  const create = async (runs: boolean) => {
    const unread = used.flatMap(({ preview }) => preview.errors);
    const { errors } =
      unread.length > 0 ? { errors: unread } : await call<Validation>("POST", api`validation`, { scenario: text });
    if (errors.length > 0) throw new Refusal(400, errors);
    const { id, name, revision } = await addScenario(text, usualAnswers.name);
    const job = runs ? await submit({ command: "optimize", name, scenario_id: id, revision }) : undefined;
    go("scenarios", id, ...(job ? ["results", job.id] : []));
  };
  const send = (event: SubmitEvent<HTMLFormElement>) => {
    event.preventDefault();
    if (isAgreed(plan, choices)) action.run(() => create(event.nativeEvent.submitter?.id !== "only-open"));
  };
  const isBusy = action.busy || read.loading || read.errors !== undefined;
  return (
    <form className="page stack" onSubmit={send}>
      <div>
        <h1>PV and a battery for your site</h1>
        <p className="muted">
          Check what your files were taken for, and answer a few questions. You can change all of it later.
        </p>
      </div>
      <Topic title="Files">
        {files.map((file) => (
          <DroppedFile
            key={file.name}
            file={file}
            said={said.get(file.name)}
            zone={zone}
            currency={answers.currency}
            onChange={(next) => setSaid(new Map(said).set(file.name, next))}
          />
        ))}
        {!place && files.some(({ preview }) => preview.errors.length > 0) && (
          <p className="help">Times are read in your browser's zone until you choose the place below.</p>
        )}
        <Messages list={read.errors} />
        <DropZone
          title="Drop files here"
          busy={upload.busy || read.loading}
          onFiles={(dropped) => upload.run(() => add(dropped))}
        >
          A meter export, prices by the hour, or weather. Each is optional.
        </DropZone>
        <Failure errors={upload.errors} />
      </Topic>
      <Topic title="Site">
        <div className="halves">
          <PlaceSearch towns={towns} place={place ?? undefined} onChange={choosePlace} />
          <TextInput
            label="Name of the scenario"
            required
            maxLength={190}
            value={answers.name}
            onChange={(name) => setAnswers({ ...answers, name })}
          />
        </div>
        {isFar && <p className="notice warning">The weather file is for another place: {placeLabel(weatherPlace)}.</p>}
        {!used.some(({ role }) => role === "weather") && (
          <p className="help">
            Without a weather file, a synthetic year for this latitude stands in. That is enough only for a first look.
          </p>
        )}
      </Topic>
      <Questions
        answers={answers}
        roles={used.map(({ role }) => role)}
        shapes={readSection(schema, "series")?.fields.get("shape")?.words ?? []}
        onChange={setAnswers}
      />
      <div className="panel stack">
        <HorizonView plan={plan} choices={choices} alwaysFollows onChange={setChoices} />
        <Failure errors={action.errors} />
        <div className="row wrap">
          <button className="primary" disabled={isBusy}>
            <Icon name="run" />
            Optimise
          </button>
          <button id="only-open" disabled={isBusy}>
            Open the model first
          </button>
        </div>
      </div>
    </form>
  );
}

/** `names` are uploads. They are part of the address, so they outlast a reload. */
export function StartPage({ names }: { names: string[] }) {
  const schema = useResource<Schema>(api`schema`);
  const towns = useAnswer(loadTowns);
  useTitle("A new site");
  return (
    <Loaded answer={schema}>
      {(read) => <Loaded answer={towns}>{(list) => <Start names={names} schema={read} towns={list} />}</Loaded>}
    </Loaded>
  );
}
