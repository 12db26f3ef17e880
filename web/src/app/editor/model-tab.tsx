import { useEffect, useRef } from "react";
import { href } from "../routes";
import { assetType, typeChoices } from "../scenario/asset-types";
import { newAsset } from "../scenario/parts";
import { dotted, type Path, treeAt } from "../scenario/tree";
import { Adder } from "../widgets/inputs";
import { freeName } from "../wording";
import { useEditor } from "./context";
import { Diagram } from "./diagram";
import { Inspector } from "./inspector";
import { ProblemLinks } from "./problems";

export function ModelTab({ chosen, checked }: { chosen: Path; checked?: string }) {
  const { id, tree, schema, problems, change } = useEditor();
  const inspector = useRef<HTMLElement>(null);
  const place = dotted(chosen);
  // Going back should leave the scenario, and not walk through all that was chosen in it.
  const choose = (path: Path) => location.replace(href("scenarios", id, "model", ...path));
  // Moving the focus lets keyboard users go on in the form, and scrolls it into view on a narrow screen.
  useEffect(() => {
    if (place !== "")
      inspector.current?.focus({ preventScroll: getComputedStyle(inspector.current).position === "sticky" });
  }, [place]);

  const isCommunity = "community" in tree;
  const addAsset = (name: string) => {
    const type = assetType(schema, name);
    if (!type) return;
    const { path, changes } = newAsset(tree, isCommunity ? ["community", "each"] : ["assets"], type);
    change(changes);
    choose(path);
  };
  const addBus = () => {
    const path = ["buses", freeName("bus", Object.keys(treeAt(tree, "buses")))];
    change([[path, { carrier: "electricity" }]]);
    choose(path);
  };
  return (
    <div className="model">
      <div className="stack">
        <section className="panel stack">
          <div className="row wrap">
            <Adder
              label={isCommunity ? "An asset for each member" : "A new asset"}
              choices={typeChoices(schema)}
              onAdd={addAsset}
            />
            <button onClick={addBus}>Add a bus</button>
            <span className="grow" />
            <button aria-pressed={place === ""} onClick={() => choose([])}>
              Settings
            </button>
          </div>
          <Diagram chosen={chosen} onChoose={choose} />
          {checked && <p className="help">{checked}</p>}
          {"extend" in tree && (
            <p className="help">What this scenario takes from the files that it extends is not drawn.</p>
          )}
        </section>
        <ProblemLinks problems={problems} />
      </div>
      <aside key={place} ref={inspector} className="panel inspector" tabIndex={-1} aria-label="Details">
        <Inspector path={chosen} onChoose={choose} />
      </aside>
    </div>
  );
}
