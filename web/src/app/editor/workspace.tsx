/** An open scenario: its heading, its tabs, and what they share. */
import { useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { useDrops } from "../files/drop-zone";
import { receiveFiles } from "../files/file-browser";
import { useRemembered } from "../remembered";
import { go, href } from "../routes";
import { commandName, runRequest, type RunSettings, solverOptions } from "../scenario/commands";
import { fieldAt } from "../scenario/fields";
import { type Schema, unitText } from "../scenario/schema";
import { changed, readScenario } from "../scenario/text";
import { textAt } from "../scenario/tree";
import { api, call } from "../service/client";
import { useAction, useResource } from "../service/hooks";
import { hasEnded, lastDesign, useJobs } from "../service/jobs";
import type { Job, Options, StoredScenario, Upload } from "../service/types";
import { Icon, IconButton } from "../widgets/icon";
import { Empty, Guard, Loaded, Messages, useTitle } from "../widgets/states";
import { counted } from "../wording";
import { useChecks } from "./checks";
import { type Editor, EditorContext } from "./context";
import { DataTab } from "./data-tab";
import { Draft } from "./draft";
import { HistoryTab } from "./history-tab";
import { MembersTab } from "./members-tab";
import { ModelTab } from "./model-tab";
import { ResultsTab } from "./results-tab";
import { RunDialog } from "./run-dialog";
import { SaveTrouble, saveWord } from "./save-state";
import { StudiesTab } from "./studies-tab";
import { WhatIfTab } from "./what-if-tab";
import { YamlTab } from "./yaml-tab";

const tabs = [
  ["model", "Model"],
  ["members", "Members"],
  ["data", "Data"],
  ["yaml", "YAML"],
  ["results", "Results"],
  ["what-if", "What if"],
  ["studies", "Studies"],
  ["history", "History"],
] as const;

function useShortcuts(draft: Draft, run: () => void): void {
  useEffect(() => {
    const press = (event: KeyboardEvent) => {
      if (!(event.ctrlKey || event.metaKey) || document.querySelector("dialog[open]")) return;
      const key = event.key.toLowerCase();
      // An input undoes its own typing.
      const isInText = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
      if (key === "enter") run();
      else if (key === "s") draft.save().catch(() => undefined);
      else if (key === "z" && !isInText) draft[event.shiftKey ? "redo" : "undo"]();
      else return;
      event.preventDefault();
    };
    window.addEventListener("keydown", press);
    return () => window.removeEventListener("keydown", press);
  }, [draft, run]);
}

function OpenScenario({ scenario, schema, route }: { scenario: StoredScenario; schema: Schema; route: string[] }) {
  const { id } = scenario;
  const [tab = "model", ...rest] = route;
  const [draft] = useState(() => new Draft(scenario));
  const state = useSyncExternalStore(draft.subscribe, () => draft.state);
  const { text, stored } = state;
  const { tree = {}, fault } = useMemo(() => readScenario(text), [text]);
  const uploads = useResource<Upload[]>(api`uploads`);
  const jobs = useJobs(id);
  const { problems, checked } = useChecks(
    text,
    fault,
    uploads.value,
    jobs.value?.find((job) => job.state === "done"),
  );
  const [settings, setSettings] = useRemembered<RunSettings>(`run/${id}`, {});
  const [isConfiguring, setConfiguring] = useState(false);
  const action = useAction();
  const name = textAt(tree, "name") || stored.name;
  useTitle(name);
  // The list of scenarios should show the new name and time at once.
  useEffect(() => () => void draft.save().catch(() => undefined), [draft]);

  const start = (command: string, options: Options, title = name) =>
    action.run(async () => {
      const { revision } = await draft.save();
      const design = command === "simulate" ? await lastDesign(id) : {};
      const job = await call<Job>("POST", api`jobs`, {
        command,
        options: { ...options, ...design },
        name: title.slice(0, 200),
        scenario_id: id,
        revision,
      });
      go("scenarios", id, "results", job.id);
    });
  const request = runRequest(tree, settings);
  const run = () => start(request.command, request.options);
  const download = async () => {
    const { revision } = await draft.save();
    Object.assign(document.createElement("a"), {
      href: api`scenarios/${id}/project?revision=${revision}`,
      download: `${name}.zip`,
    }).click();
  };
  useShortcuts(draft, run);
  useDrops((files) => action.run(() => receiveFiles(files, ["scenarios", id, "data"], uploads)), tab !== "data");

  const editor: Editor = {
    id,
    text,
    tree,
    schema,
    problems,
    uploads: uploads.value?.map((upload) => upload.name) ?? [],
    unitOf: (path) => unitText(fieldAt(schema, tree, path), tree),
    write: (next, isTyping) => draft.write(next, isTyping),
    change: (changes, isTyping) => draft.write(changed(draft.state.text, changes), isTyping),
  };
  const runButton = (
    <button className="primary" title="Ctrl+Enter" disabled={action.busy} onClick={run}>
      <Icon name="run" />
      {commandName(request.command)}
    </button>
  );

  const content = () => {
    if (tab === "yaml") return <YamlTab checked={checked} />;
    if (tab === "history") return <HistoryTab jobs={jobs} latest={stored.revision} />;
    if (tab === "results") {
      const job = rest[0] ?? jobs.value?.[0]?.id;
      if (job)
        return (
          <ResultsTab
            key={job}
            id={job}
            revision={text === stored.text ? stored.revision : undefined}
            onProgress={jobs.reload}
          />
        );
      return (
        <Loaded answer={jobs}>
          {() => (
            <Empty title="No results yet">
              <p>Run the scenario to see what to build, how it runs and what it costs.</p>
              {runButton}
            </Empty>
          )}
        </Loaded>
      );
    }
    if (fault) {
      return (
        <Empty title="The text cannot be read">
          <p>
            {fault.line ? `Line ${fault.line}: ` : ""}
            {fault.message}
          </p>
          <a href={href("scenarios", id, "yaml")}>Put it right in the YAML</a>
        </Empty>
      );
    }
    if (tab === "members" && "community" in tree) return <MembersTab />;
    if (tab === "data") return <DataTab uploads={uploads} chosen={rest[0]} />;
    if (tab === "what-if") return <WhatIfTab {...runRequest(tree, { ...settings, command: undefined })} />;
    if (tab === "studies")
      return (
        <StudiesTab
          busy={action.busy}
          start={(command, options, title) => start(command, { ...solverOptions(tree, settings), ...options }, title)}
        />
      );
    return <ModelTab chosen={rest} checked={checked} />;
  };

  const errorCount = problems.filter(({ tone }) => tone === "error").length;
  return (
    <EditorContext value={editor}>
      <div className="workbar">
        <div className="row">
          <h1 title={name}>{name}</h1>
          <span className="muted save" role="status">
            {saveWord(state)}
          </span>
          {errorCount > 0 && (
            <a className="badge error" href={href("scenarios", id, fault ? "yaml" : "model")}>
              {counted(errorCount, "error")}
            </a>
          )}
          <span className="grow" />
          <div className="row tight">
            <IconButton icon="undo" label="Undo" disabled={state.past.length === 0} onClick={() => draft.undo()} />
            <IconButton icon="redo" label="Redo" disabled={state.future.length === 0} onClick={() => draft.redo()} />
            <IconButton
              icon="download"
              label="Download the project, for the command line"
              onClick={() => action.run(download)}
            />
            <IconButton icon="options" label="How to run" onClick={() => setConfiguring(true)} />
          </div>
          {runButton}
        </div>
        <nav aria-label="Scenario">
          {tabs
            .filter(([each]) => each !== "members" || "community" in tree)
            .map(([each, label]) => (
              <a key={each} href={href("scenarios", id, each)} aria-current={each === tab ? "page" : undefined}>
                {label}
                {each === "results" && jobs.value?.some((job) => !hasEnded(job)) && <span className="spinner" />}
              </a>
            ))}
        </nav>
      </div>
      <div className={tab === "results" || tab === "studies" ? "page stack" : "page wide stack"}>
        <SaveTrouble draft={draft} state={state} />
        <Messages list={action.errors} />
        <Guard key={tab}>{content()}</Guard>
      </div>
      {isConfiguring && <RunDialog settings={settings} onChange={setSettings} onClose={() => setConfiguring(false)} />}
    </EditorContext>
  );
}

export function Workspace({ id, route }: { id: string; route: string[] }) {
  const scenario = useResource<StoredScenario>(api`scenarios/${id}`);
  const schema = useResource<Schema>(api`schema`);
  return (
    <Loaded answer={scenario}>
      {(stored) => (
        <Loaded answer={schema}>{(read) => <OpenScenario scenario={stored} schema={read} route={route} />}</Loaded>
      )}
    </Loaded>
  );
}
