/** An open scenario: its heading, its tabs, and what they share. */
import { useCallback, useEffect, useState } from "react";
import { useDrops } from "../files/drop-zone";
import { receiveFiles } from "../files/file-browser";
import { useRemembered } from "../remembered";
import { go, href } from "../routes";
import {
  commandName,
  operatingCommands,
  runRequest,
  type RunSettings,
  solverOptions,
  typedState,
} from "../scenario/commands";
import { communityPaths } from "../scenario/communities";
import { namedFiles } from "../scenario/file-use";
import type { Schema } from "../scenario/schema";
import { textAt } from "../scenario/tree";
import { api } from "../service/client";
import { useAction, useAnswer, useResource } from "../service/hooks";
import { hasEnded, lastDesign, submit } from "../service/jobs";
import type { Options } from "../service/types";
import { Icon, IconButton } from "../widgets/icon";
import { Empty, Failure, Guard, Loaded, Loading, useTitle } from "../widgets/states";
import { counted } from "../wording";
import { EditorContext } from "./context";
import { DataTab } from "./data-tab";
import { HistoryTab } from "./history-tab";
import { MembersTab } from "./members-tab";
import { ModelTab } from "./model-tab";
import { FieldLink } from "./problems";
import { ResultsTab } from "./results-tab";
import { RunDialog } from "./run-dialog";
import { Draft } from "./saving/draft";
import { SaveTrouble, saveWord } from "./saving/save-state";
import { StudiesTab } from "./studies/studies-tab";
import { WhatIfTab } from "./studies/what-if-tab";
import { UnusedDialog, UnusedNotice, useUnusedFiles } from "./unused-files";
import { useEditorState } from "./use-editor-state";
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

function OpenScenario({ draft, schema, route }: { draft: Draft; schema: Schema; route: string[] }) {
  const [tab = "model", ...rest] = route;
  const { editor, state, fault, checked, uploads, jobs, isLoading, hasPending } = useEditorState(draft, schema);
  const { id, text, tree, problems } = editor;
  const { stored } = state;
  const [settings, setSettings] = useRemembered<RunSettings>(`run/${id}`, {});
  const [isConfiguring, setConfiguring] = useState(false);
  const unused = useUnusedFiles(id, editor.uploads, namedFiles(tree, editor.tables));
  // A run that waits for the user's word on the unused files.
  const [held, setHeld] = useState<{ launch: () => void }>();
  const action = useAction();
  const name = textAt(tree, "name") || stored.name;
  const hasMembers = communityPaths(tree).length > 0;
  useTitle(name);

  const start = (command: string, options: Options, title?: string) => {
    const launch = () =>
      action.run(async () => {
        unused.dismiss();
        const saved = await draft.save();
        const design = operatingCommands.includes(command) ? await lastDesign(id) : {};
        const source = { name: (title ?? saved.name).slice(0, 200), scenario_id: id, revision: saved.revision };
        const measured = command === "plan" ? typedState(tree, settings) : undefined;
        const job = await submit({ command, options: { ...options, ...design }, ...source }, measured);
        go("scenarios", id, "results", job.id);
      });
    if (unused.names.length > 0) setHeld({ launch });
    else launch();
  };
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
  const noteStored = (names: string[]) => {
    unused.add(names);
    uploads.reload();
  };
  useDrops((files) => action.run(() => receiveFiles(files, ["scenarios", id, "data"], noteStored)), tab !== "data");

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
            uploads={uploads.value}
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
    if (isLoading) return <Loading />;
    if (tab === "members" && hasMembers) return <MembersTab />;
    if (tab === "data") return <DataTab uploads={uploads} chosen={rest[0]} onStored={noteStored} />;
    if (tab === "what-if") {
      const request = runRequest(tree, { ...settings, command: undefined });
      return (
        <Loaded answer={uploads}>
          {(list) => <WhatIfTab {...request} dataVersion={list.map(({ hash }) => hash).join()} />}
        </Loaded>
      );
    }
    if (tab === "studies")
      return (
        <StudiesTab
          busy={action.busy}
          start={(command, options, title) => start(command, { ...solverOptions(tree, settings), ...options }, title)}
        />
      );
    return <ModelTab chosen={rest} checked={checked} />;
  };

  const errors = problems.filter(({ tone }) => tone === "error");
  const errorCount = counted(errors.length, "error");
  return (
    <EditorContext value={editor}>
      <div className="workbar">
        <div className="row">
          <h1 title={name}>{name}</h1>
          <span className="muted save" role="status">
            {saveWord(state, hasPending)}
          </span>
          {errors[0]?.field ? (
            <FieldLink className="badge error" field={errors[0].field}>
              {errorCount}
            </FieldLink>
          ) : (
            errors.length > 0 && (
              <a className="badge error" href={href("scenarios", id, "yaml")}>
                {errorCount}
              </a>
            )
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
            .filter(([each]) => each !== "members" || hasMembers)
            .map(([each, label]) => (
              <a key={each} href={href("scenarios", id, each)} aria-current={each === tab ? "page" : undefined}>
                {label}
                {each === "results" && !jobs.errors && jobs.value?.some((job) => !hasEnded(job)) && (
                  <span className="spinner" />
                )}
              </a>
            ))}
        </nav>
      </div>
      <div className={tab === "results" || tab === "studies" ? "page stack" : "page wide stack"}>
        <SaveTrouble draft={draft} state={state} />
        <Failure errors={state.rival ? [] : action.errors} />
        <UnusedNotice
          names={unused.names.filter((each) => tab !== "data" || each !== rest[0])}
          onDismiss={unused.dismiss}
        />
        <Guard key={tab}>{content()}</Guard>
      </div>
      {isConfiguring && <RunDialog settings={settings} onChange={setSettings} onClose={() => setConfiguring(false)} />}
      {held && <UnusedDialog names={unused.names} onRun={held.launch} onClose={() => setHeld(undefined)} />}
    </EditorContext>
  );
}

export function Workspace({ id, route }: { id: string; route: string[] }) {
  const draft = useAnswer(useCallback(() => Draft.open(id), [id]));
  const schema = useResource<Schema>(api`schema`);
  return (
    <Loaded answer={draft}>
      {(opened) => (
        <Loaded answer={schema}>{(read) => <OpenScenario draft={opened} schema={read} route={route} />}</Loaded>
      )}
    </Loaded>
  );
}
