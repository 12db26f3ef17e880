/** The form of a section that has a button of its own above the diagram, such as the pathway. */
import { assetType } from "../../scenario/asset-types";
import { fieldAt } from "../../scenario/fields";
import { pathLabel } from "../../scenario/labels";
import { carrierOf } from "../../scenario/parts";
import type { SectionPage } from "../../scenario/sections";
import { dotted, type Path, textAt, treeAt } from "../../scenario/tree";
import { useEditor } from "../context";
import { FieldView, SectionForm } from "./forms";

/** The voltages of the buses and the impedances of the lines, which belong to these parts and not to `network`. */
function FeederFields() {
  const { tree, schema } = useEditor();
  const buses = Object.entries(treeAt(tree, "buses")).filter(([name, bus]) =>
    ["electricity", ""].includes(carrierOf(schema, name, bus)),
  );
  const lines = Object.entries(treeAt(tree, "assets")).flatMap(([name, asset]) => {
    const fields = assetType(schema, textAt(asset, "type"))?.section.fields;
    return fields?.has("resistance") ? ["resistance", "reactance", "rating"].map((key) => ["assets", name, key]) : [];
  });
  const view = (path: Path) => (
    <FieldView
      key={dotted(path)}
      path={path}
      field={{ ...fieldAt(schema, tree, path), help: "" }}
      label={pathLabel(tree, path)}
    />
  );
  return (
    <>
      <h3>Buses</h3>
      {buses.map(([name]) => view(["buses", name, "voltage"]))}
      <h3>Lines</h3>
      {lines.map(view)}
      <p className="help">Add further buses, lines and transformers above the diagram.</p>
    </>
  );
}

export function SectionPageForm({ page: { key, label, shown, adding, removing } }: { page: SectionPage }) {
  const { tree, schema, change } = useEditor();
  const name = label.toLowerCase();
  if (adding && !(key in tree))
    return (
      <button className="primary" onClick={() => change(adding(tree))}>
        Add the {name}
      </button>
    );
  return (
    <>
      <SectionForm name={fieldAt(schema, tree, [key]).section ?? key} path={[key]} offering={shown} />
      {key === "network" && <FeederFields />}
      {adding && (
        <button onClick={() => change([[[key], undefined], ...(removing?.(tree) ?? [])])}>Remove the {name}</button>
      )}
    </>
  );
}
