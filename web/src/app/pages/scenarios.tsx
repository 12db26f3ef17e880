import { DropZone } from "../files/drop-zone";
import { go, href } from "../routes";
import { siteTemplate, templates } from "../scenario/templates";
import { changed, readScenario } from "../scenario/text";
import { textAt } from "../scenario/tree";
import { api, call, get, send } from "../service/client";
import { useAction, useResource } from "../service/hooks";
import type { StoredScenario } from "../service/types";
import { storeFile } from "../service/uploads";
import { DeleteButton } from "../widgets/dialog";
import { AssetIcon } from "../widgets/icon";
import { Loaded, Messages, useTitle } from "../widgets/states";
import { formatMoment } from "../wording";

async function addScenario(text: string, fallbackName: string, taken: StoredScenario[]): Promise<string> {
  const { tree } = readScenario(text);
  const wanted = (textAt(tree, "name") || fallbackName).slice(0, 190);
  let name = wanted;
  for (let copy = 2; taken.some((other) => other.name === name); copy++) name = `${wanted} (${copy})`;
  const scenario = tree && name !== wanted ? changed(text, [[["name"], name]]) : text;
  return (await call<StoredScenario>("POST", api`scenarios`, { name, scenario })).id;
}

export function ScenariosPage() {
  const scenarios = useResource<StoredScenario[]>(api`scenarios`);
  const { busy, errors, run } = useAction();
  useTitle("Scenarios");
  const taken = scenarios.value ?? [];

  const startFromFiles = async (files: File[]) => {
    const own = files.find((file) => /\.ya?ml$/i.test(file.name));
    const names: string[] = [];
    for (const file of files) if (file !== own) names.push(await storeFile(file.name, file));
    if (own) go("scenarios", await addScenario(await own.text(), own.name, taken));
    else
      go("scenarios", await addScenario(siteTemplate.text(), siteTemplate.name, taken), "data", ...names.slice(0, 1));
  };
  const duplicate = async (id: string) => {
    const { text = "", name } = await get<StoredScenario>(api`scenarios/${id}`);
    go("scenarios", await addScenario(text, name, taken));
  };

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
      <Messages list={errors} />
      <DropZone title="Start from a meter export" busy={busy} onFiles={(files) => run(() => startFromFiles(files))}>
        Drop it here as it is, to size PV and a battery for it. A scenario in YAML opens too.
      </DropZone>
      <section className="stack">
        <h2>Start from a template</h2>
        <div className="templates">
          {templates.map((template) => (
            <button
              key={template.name}
              disabled={busy}
              onClick={() => run(async () => go("scenarios", await addScenario(template.text(), template.name, taken)))}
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
