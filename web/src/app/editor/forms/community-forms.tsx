/** The forms of a community, of its members and of their assets. */
import type { ReactNode } from "react";
import { assetType, gridType, typeChoices } from "../../scenario/asset-types";
import { assetsOf, busesAt, communityOf, inheritedBy, memberSettings, memberTable } from "../../scenario/communities";
import { fieldAt, memberFields } from "../../scenario/fields";
import { newAsset } from "../../scenario/parts";
import { dotted, type Path, textAt, treeAt } from "../../scenario/tree";
import { IconButton } from "../../widgets/icon";
import { Adder, NameAdder } from "../../widgets/inputs";
import { counted, labelFor } from "../../wording";
import { useEditor } from "../context";
import { OwnProblems } from "../problems";
import { FieldView, SectionForm } from "./forms";

type Choose = (path: Path) => void;

/** `owner` is `assets`, or a place in a community. */
export function AssetAdder({ label, owner, onAdded }: { label: string; owner: Path; onAdded?: Choose }) {
  const { tree, schema, change } = useEditor();
  const add = (name: string) => {
    const type = assetType(schema, name);
    if (!type) return;
    const { path, changes } = newAsset(schema, tree, owner, type);
    change(changes);
    onAdded?.(path);
  };
  return <Adder label={label} choices={typeChoices(schema, owner[0] !== "assets")} onAdd={add} />;
}

export function CommunityAdders({ path, onAdded }: { path: Path; onAdded: Choose }) {
  return (
    <>
      <AssetAdder label="An asset for each member" owner={[...path, "each"]} onAdded={onAdded} />
      <AssetAdder label="A shared asset" owner={[...path, "shared"]} onAdded={onAdded} />
    </>
  );
}

/** The community fills in the asset's bus, so there is nothing to choose unless the member has further buses. */
export function MemberAssetForm({ type, path, isPartial }: { type: string; path: Path; isPartial?: boolean }) {
  const { tree, schema } = useEditor();
  const home = assetType(schema, type)?.home;
  const isImplied = home && busesAt(tree, [...path, ...home.path]).length === 0;
  return <SectionForm name={type} path={path} without={isImplied ? [dotted(home.path)] : []} isPartial={isPartial} />;
}

/** For the community's `grid`, and for a member's `tariff`. */
export function MeterForm({ path, isPartial }: { path: Path; isPartial?: boolean }) {
  const { tree, schema } = useEditor();
  const type = gridType(schema);
  const { keys = [] } = fieldAt(schema, tree, [...(communityOf(path) ?? []), "grid"]);
  if (!type) return null;
  const without = [...type.section.fields.keys()].filter((key) => !keys.includes(key));
  return (
    <SectionForm name={type.name} path={path} without={without} isPartial={isPartial} offering={["import", "export"]} />
  );
}

function Group(props: { path: Path; label: string; help?: string; isRemovable: boolean; children: ReactNode }) {
  const { path, label, help } = props;
  const { change } = useEditor();
  return (
    <div className="field group" role="group" aria-label={label} data-field={dotted(path)}>
      <div className="field-head">
        <strong>{label}</strong>
        {props.isRemovable && (
          <IconButton icon="close" label={`Remove ${label}`} onClick={() => change([[path, undefined]])} />
        )}
      </div>
      {help && <p className="help">{help}</p>}
      <div className="inner">{props.children}</div>
    </div>
  );
}

/** For a member, and for a template that members can be like. */
export function MemberForm({ path }: { path: Path }) {
  const { tree } = useEditor();
  const [inherited, own] = [inheritedBy(tree, path), treeAt(tree, ...path)];
  const assets = Object.keys(assetsOf({ ...inherited, ...own }));
  const isMember = path.at(-2) === "members";
  const shown = {
    count: isMember,
    like: isMember && Object.keys(treeAt(tree, ...path.slice(0, -2), "templates")).length > 0,
    bus: Object.keys(treeAt(tree, "buses")).length > 0,
    buses: false,
  };
  const settings = (Object.keys(shown) as (keyof typeof shown)[]).filter(
    (key) => (shown[key] || key in own) && !assets.includes(key),
  );
  return (
    <>
      <OwnProblems path={path} inner={[...memberSettings, ...assets]} />
      {settings.map((key) => (
        <FieldView key={key} path={[...path, key]} field={memberFields[key]} label={labelFor(key)} />
      ))}
      {assets.map((name) => (
        <Group
          key={name}
          path={[...path, name]}
          label={name}
          help={name in inherited ? "As for the others, but for what is set here." : undefined}
          isRemovable={name in own}
        >
          <MemberAssetForm
            type={textAt(own, name, "type") || textAt(inherited, name, "type")}
            path={[...path, name]}
            isPartial={name in inherited}
          />
        </Group>
      ))}
      <AssetAdder label="An asset of its own" owner={path} />
      <Group
        path={[...path, "tariff"]}
        label="Tariff"
        help="What is left empty is as for the community's grid."
        isRemovable={"tariff" in own}
      >
        <MeterForm path={[...path, "tariff"]} isPartial />
      </Group>
    </>
  );
}

export function CommunityForm({ path, onChoose }: { path: Path; onChoose: Choose }) {
  const { tree, change } = useEditor();
  const templates = Object.keys(treeAt(tree, ...path, "templates"));
  const addTemplate = (name: string) => {
    if (!templates.includes(name)) change([[[...path, "templates", name], {}]]);
    onChoose([...path, "templates", name]);
  };
  return (
    <>
      {path.length > 1 && <CommunityAdders path={path} onAdded={onChoose} />}
      <SectionForm
        name="community"
        path={path}
        without={["members", "each", "shared", "grid", "templates"]}
        offering={["trade_fee", "settlement", "sharing", ...("shared" in treeAt(tree, ...path) ? ["ownership"] : [])]}
      />
      {"shared" in treeAt(tree, ...path) && "buses" in tree && (
        <FieldView path={[...path, "shared", "bus"]} field={memberFields.bus} label="Bus of the shared assets" />
      )}
      <Group
        path={[...path, "templates"]}
        label="Templates"
        help="A member can be like one of these."
        isRemovable={false}
      >
        {templates.map((name) => (
          <button key={name} onClick={() => onChoose([...path, "templates", name])}>
            {name}
          </button>
        ))}
        <NameAdder label="Name of a new template" onAdd={addTemplate} />
      </Group>
    </>
  );
}

/** `name` picks one row. The rows belong to a file, so they are shown and not edited. */
export function ListedMembers({ community, name }: { community: Path; name?: string }) {
  const { tree, tables } = useEditor();
  const table = memberTable(tree, community, tables);
  if (!table) return null;
  const rows = table.rows.filter((row) => name === undefined || row.name === name);
  return (
    <>
      <p className="help">
        {counted(rows.length, "row")} of {table.file}. To change {rows.length === 1 ? "it" : "them"}, edit that file,
        and choose the new one as the community's table.
      </p>
      <div className="scroller" role="group" tabIndex={0} aria-label={table.file}>
        <table>
          <thead>
            <tr>
              {table.keys.map((key) => (
                <th key={key}>{key.split(".").map(labelFor).join(" · ")}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, index) => (
              <tr key={index}>
                {table.keys.map((key) => (
                  <td key={key}>{row[key]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
