import { useEffect, useRef } from "react";
import { href } from "../routes";
import { newCommunity, sectionPages } from "../scenario/sections";
import { dotted, isWithin, type Path, type Tree, treeAt } from "../scenario/tree";
import { freeName } from "../wording";
import { useEditor } from "./context";
import { Diagram } from "./diagram";
import { AssetAdder, CommunityAdders } from "./forms/community-forms";
import { Inspector } from "./inspector";
import { ProblemLinks } from "./problems";

/** Scrolls to the innermost form that a field belongs to, and gives its input the focus. */
function showField(inspector: HTMLElement, field: string): void {
  const forms = [...inspector.querySelectorAll<HTMLElement>("[data-field]")];
  const form = forms.filter(({ dataset }) => isWithin(field, dataset.field ?? "")).at(-1);
  (form?.querySelector<HTMLElement>("input, textarea, select:not(.shape)") ?? inspector).focus({ preventScroll: true });
  ((form ?? inspector).querySelector(".messages") ?? form ?? inspector).scrollIntoView({ block: "center" });
}

export function ModelTab({ chosen, checked }: { chosen: Path; checked?: string }) {
  const { id, tree, problems, sought, seek, change } = useEditor();
  const inspector = useRef<HTMLElement>(null);
  const place = dotted(chosen);
  // Going back should leave the scenario, and not walk through all that was chosen in it.
  const choose = (path: Path) => location.replace(href("scenarios", id, "model", ...path));
  // Moving the focus lets keyboard users go on in the form, and scrolls it into view on a narrow screen.
  useEffect(() => {
    if (place !== "")
      inspector.current?.focus({ preventScroll: getComputedStyle(inspector.current).position === "sticky" });
  }, [place]);
  useEffect(() => {
    if (!sought) return;
    // The link that asks for a field changes the address only after it has asked.
    const timer = setTimeout(() => {
      if (inspector.current) showField(inspector.current, sought.field);
      seek(undefined);
    }, 80);
    return () => clearTimeout(timer);
  }, [sought, seek, place]);

  const isCommunity = "community" in tree;
  const add = (path: Path, value: Tree) => {
    change([[path, value]]);
    choose(path);
  };
  const newPath = (group: string, name: string) => [group, freeName(name, Object.keys(treeAt(tree, group)))];
  const pages = [
    { key: "", label: "Settings" },
    ...(isCommunity ? [{ key: "community", label: "Community" }] : []),
    ...sectionPages,
  ];
  return (
    <div className="model">
      <div className="stack">
        <section className="panel stack">
          <div className="row tight wrap" role="group" aria-label="Sections">
            {pages.map(({ key, label }) => (
              <button key={key} aria-pressed={place === key} onClick={() => choose(key ? [key] : [])}>
                {label}
              </button>
            ))}
          </div>
          <div className="row wrap">
            {isCommunity && <CommunityAdders path={["community"]} onAdded={choose} />}
            {(!isCommunity || "buses" in tree) && (
              <AssetAdder label="A new asset" owner={["assets"]} onAdded={choose} />
            )}
            <button onClick={() => add(newPath("buses", "bus"), { carrier: "electricity" })}>Add a bus</button>
            {!isCommunity && (
              <button
                onClick={() =>
                  add("communities" in tree ? newPath("communities", "community") : ["community"], newCommunity)
                }
              >
                Add a community
              </button>
            )}
          </div>
          <Diagram chosen={chosen} onChoose={choose} />
          {checked && <p className="help">{checked}</p>}
        </section>
        <div className={problems.some(({ tone }) => tone !== "warning") ? "pinned" : undefined}>
          <ProblemLinks problems={problems} />
        </div>
      </div>
      <aside key={place} ref={inspector} className="panel inspector" tabIndex={-1} aria-label="Details">
        <Inspector path={chosen} onChoose={choose} />
      </aside>
    </div>
  );
}
