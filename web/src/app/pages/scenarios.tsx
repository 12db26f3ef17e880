import { noteDropped } from "../editor/unused-files";
import { DropZone } from "../files/drop-zone";
import { gathered, importProject } from "../files/project";
import { go, href } from "../routes";
import { templates } from "../scenario/templates";
import { api, send } from "../service/client";
import { useAction, useResource } from "../service/hooks";
import { addScenario, fetchScenario } from "../service/scenarios";
import type { StoredScenario } from "../service/types";
import { storeFile } from "../service/uploads";
import { DeleteButton } from "../widgets/dialog";
import { AssetIcon } from "../widgets/icon";
import { Failure, Loaded, useTitle } from "../widgets/states";
import { formatMoment } from "../wording";

/** Scenarios among the files open with their data. Data alone lead to the questions about a site. */
async function startFromFiles(files: File[]): Promise<void> {
  const { scenarios, unused } = await importProject(await gathered(files), storeFile);
  const ids: string[] = [];
  for (const { name, text } of scenarios) ids.push((await addScenario(text, name)).id);
  const [first] = ids;
  if (first) noteDropped(first, unused);
  go(...(first ? ["scenarios", first] : ["start", ...new Set(unused)]));
}

async function openCopy(text: string, name: string): Promise<void> {
  go("scenarios", (await addScenario(text, name)).id);
}

export function ScenariosPage() {
  const scenarios = useResource<StoredScenario[]>(api`scenarios`);
  const { busy, errors, run } = useAction();
  useTitle("Scenarios");
  const duplicate = (id: string) => fetchScenario(id).then(({ text, name }) => openCopy(text, name));

  return (
    <div className="page stack loose">
      <Loaded answer={scenarios}>
        {(list) =>
          list.length === 0 ? (
            <div>
              <h1>What should you build?</h1>
              <p className="muted">
                Start from your own data or from an example, and see what it costs and how it runs.
              </p>
            </div>
          ) : (
            <section className="stack">
              <h1>Scenarios</h1>
              <ul className="listing panel">
                {list.map(({ id, name, changed: time }) => (
                  <li key={id}>
                    <a className="grow" href={href("scenarios", id)}>
                      {name}
                      <small>Changed {formatMoment(time)}</small>
                    </a>
                    <button
                      className="quiet"
                      aria-label={`Duplicate ${name}`}
                      disabled={busy}
                      onClick={() => run(() => duplicate(id))}
                    >
                      Duplicate
                    </button>
                    <DeleteButton
                      name={name}
                      consequence="Its revisions and runs are deleted with it. Your files stay."
                      perform={() => send("DELETE", api`scenarios/${id}`).then(scenarios.reload)}
                    />
                  </li>
                ))}
              </ul>
            </section>
          )
        }
      </Loaded>
      <Failure errors={errors} />
      <div className="stack">
        <DropZone title="Start from your files" busy={busy} onFiles={(files) => run(() => startFromFiles(files))}>
          Drop a meter export as it is, with prices and weather if you have them. A scenario in YAML or a project's zip
          file opens too.
        </DropZone>
        <p className="muted">
          You can also <a href={href("start")}>describe a site without files</a>, or compare the{" "}
          <a href={href("levelised-costs")}>levelised costs of technologies</a>.
        </p>
      </div>
      <section className="stack">
        <h2>Start from a template</h2>
        <div className="templates">
          {templates.map((template) => (
            <button
              key={template.name}
              disabled={busy}
              onClick={() => run(() => openCopy(template.text(), template.name))}
            >
              <span className="row tight">
                {template.pictures.map((picture) => (
                  <AssetIcon key={picture.icon} picture={picture} />
                ))}
              </span>
              <strong>{template.name}</strong>
              <span className="muted">{template.about}</span>
            </button>
          ))}
        </div>
      </section>
    </div>
  );
}
