/** The form for whatever is chosen in the diagram. */
import { assetType, assetTypes, gridType, typeChoices } from "../scenario/asset-types";
import { fieldAt, inheritedAssets } from "../scenario/fields";
import { newAsset } from "../scenario/parts";
import { readField, readSection } from "../scenario/schema";
import { dotted, isTree, type Path, textAt, treeAt, valueAt } from "../scenario/tree";
import { AssetIcon, IconButton, memberPicture } from "../widgets/icon";
import { Adder } from "../widgets/inputs";
import { labelFor } from "../wording";
import { useEditor } from "./context";
import { FieldView, SectionForm } from "./forms";
import { NameInput } from "./name-input";
import { OwnProblems } from "./problems";

export const memberFields = {
  count: readField({ description: "How many such members there are. Default: 1.", anyOf: [{ type: "integer" }] }),
  like: readField({ description: "The template that it starts from.", anyOf: [{ type: ["string"] }] }),
};

/** The form of an asset in a community, which fills in the asset's bus. */
function MemberAssetForm({ type, path, isPartial }: { type: string; path: Path; isPartial?: boolean }) {
  const home = assetType(useEditor().schema, type)?.home;
  return <SectionForm name={type} path={path} without={home ? [dotted(home.path)] : []} isPartial={isPartial} />;
}

function CommunityGridForm({ path }: { path: Path }) {
  const { tree, schema } = useEditor();
  const type = gridType(schema);
  const { keys = [] } = fieldAt(schema, tree, path);
  if (!type) return null;
  const without = [...type.section.fields.keys()].filter((key) => !keys.includes(key));
  return <SectionForm name={type.name} path={path} without={without} />;
}

function MemberForm({ path }: { path: Path }) {
  const { tree, schema, change } = useEditor();
  const inherited = inheritedAssets(tree, path.at(-1) ?? "");
  const own = treeAt(tree, ...path);
  const assets = Object.keys({ ...own, ...inherited }).filter((key) => !["count", "like", "tariff"].includes(key));
  const hasTemplates = valueAt(tree, ["community", "templates"]) !== undefined;
  const addAsset = (name: string) => {
    const type = assetType(schema, name);
    if (type) change(newAsset(tree, path, type).changes);
  };
  return (
    <>
      <OwnProblems path={path} inner={["count", ...assets]} />
      <FieldView path={[...path, "count"]} field={memberFields.count} label="Count" />
      {hasTemplates && <FieldView path={[...path, "like"]} field={memberFields.like} label="Like" />}
      {assets.map((name) => (
        <div key={name} className="field group" role="group" aria-label={name}>
          <div className="field-head">
            <strong>{name}</strong>
            {name in own && (
              <IconButton
                icon="close"
                label={`Remove ${name}`}
                onClick={() => change([[[...path, name], undefined]])}
              />
            )}
          </div>
          {name in inherited && <p className="help">As for all members, but for what is set here.</p>}
          <div className="inner">
            <MemberAssetForm
              type={textAt(own, name, "type") || textAt(inherited, name, "type")}
              path={[...path, name]}
              isPartial={name in inherited}
            />
          </div>
        </div>
      ))}
      <Adder label="An asset of its own" choices={typeChoices(schema)} onAdd={addAsset} />
    </>
  );
}

function Heading({ title, about }: { title: string; about: string }) {
  return (
    <div>
      <h2>{title}</h2>
      <p className="help">{about}</p>
    </div>
  );
}

export function Inspector({ path, onChoose }: { path: Path; onChoose: (path: Path) => void }) {
  const { tree, schema, change } = useEditor();
  const [group, kind] = path;
  if (path.join() === "community") {
    return (
      <>
        <Heading
          title="Community"
          about="Each member has a bus of its own, and trades with the others through the pool."
        />
        <SectionForm name="community" path={path} without={["members", "each", "shared", "grid"]} />
      </>
    );
  }
  if (path.join() === "community,grid") {
    return (
      <>
        <Heading title="The community's grid" about="Each member pays these prices, and the limits bind the net sum." />
        <CommunityGridForm path={path} />
      </>
    );
  }
  const value = valueAt(tree, path);
  if (path.length < 2 || value === undefined) {
    return (
      <>
        <Heading title="Settings" about="For the whole scenario. Choose a part of the diagram to edit that part." />
        <SectionForm name="scenario" path={[]} without={["buses", "assets", "community", "format"]} />
      </>
    );
  }

  const isMember = group === "community" && kind === "members";
  const type = group === "buses" ? "bus" : isMember ? "member" : textAt(value, "type");
  const declared = assetType(schema, type);
  const typeNames = assetTypes(schema).map(({ name }) => name);
  const remove = () => {
    change([[path, undefined]]);
    onChoose([]);
  };
  return (
    <>
      <div>
        <div className="row tight">
          {group !== "buses" && <AssetIcon picture={isMember ? memberPicture : declared} />}
          <div className="grow name">
            <NameInput
              path={path}
              label={`Name of the ${type === "bus" || isMember ? type : "asset"}`}
              onRenamed={onChoose}
            />
          </div>
          <IconButton icon="delete" label={`Remove ${path.at(-1) ?? ""}`} onClick={remove} />
        </div>
        <p className="help">
          {declared?.label ?? labelFor(type)}
          {kind === "each" && group === "community" && ", for each member"}.{" "}
          {isMember ? "One building, or several alike." : readSection(schema, type)?.help.replaceAll("`", "")}
        </p>
      </div>
      {isMember ? (
        <MemberForm path={path} />
      ) : group === "community" ? (
        <MemberAssetForm type={type} path={path} />
      ) : (
        <SectionForm name={type} path={path} />
      )}
      {group !== "buses" && !isMember && isTree(value) && !declared && (
        <FieldView path={[...path, "type"]} field={readField({ anyOf: [{ enum: typeNames }] })} label="Type" />
      )}
    </>
  );
}
