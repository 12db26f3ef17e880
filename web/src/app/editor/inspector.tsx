/** The form for whatever is chosen in the diagram. */
import type { ReactNode } from "react";
import { assetType, assetTypes } from "../scenario/asset-types";
import { communityOf, holderOf } from "../scenario/communities";
import { removal } from "../scenario/references";
import { readField, readSection } from "../scenario/schema";
import { sectionPages } from "../scenario/sections";
import { isTree, type Path, textAt, valueAt } from "../scenario/tree";
import { AssetIcon, IconButton, memberPicture } from "../widgets/icon";
import { labelFor } from "../wording";
import { useEditor } from "./context";
import { CommunityForm, ListedMembers, MemberAssetForm, MemberForm, MeterForm } from "./forms/community-forms";
import { FieldView, SectionForm } from "./forms/forms";
import { NameInput } from "./forms/name-input";
import { SectionPageForm } from "./forms/section-page";

interface Props {
  path: Path;
  onChoose: (path: Path) => void;
}

function Headed({ title, about, children }: { title: string; about: string; children: ReactNode }) {
  return (
    <>
      <div>
        <h2>{title}</h2>
        <p className="help">{about}</p>
      </div>
      {children}
    </>
  );
}

const scopes = new Map([
  ["each", ", for each member"],
  ["shared", ", shared by all members"],
]);

/** A bus, an asset, a member or a template. */
function Part({ path, onChoose }: Props) {
  const { tree, base, schema, change } = useEditor();
  const value = valueAt(tree, path);
  const holder = holderOf(path);
  const group = path.at(-2) ?? "";
  const isMember = holder?.length === path.length;
  const kind = isMember ? group.slice(0, -1) : group === "buses" ? "bus" : "asset";
  const type = kind === "asset" ? textAt(value, "type") : kind;
  const declared = assetType(schema, type);
  const isInherited = valueAt(base, path) !== undefined;
  const remove = () => {
    change(removal(schema, tree, path));
    onChoose([]);
  };
  const about = { member: "One building, or several alike.", template: "What several members have in common." };
  const typeField = readField({ anyOf: [{ enum: assetTypes(schema).map(({ name }) => name) }] });
  return (
    <>
      <div>
        <div className="row tight">
          {kind !== "bus" && <AssetIcon picture={isMember ? memberPicture : declared} />}
          <div className="grow name">
            <NameInput path={path} label={`Name of the ${kind}`} onRenamed={onChoose} />
          </div>
          <IconButton
            icon="delete"
            label={`Remove ${path.at(-1) ?? ""}`}
            disabled={path[0] === "buses" && isInherited}
            onClick={remove}
          />
        </div>
        <p className="help">
          {declared?.label ?? labelFor(type)}
          {holder && !isMember && scopes.get(holder.at(-1) ?? "")}.{" "}
          {isMember ? textAt(about, kind) : readSection(schema, type)?.help.replaceAll("`", "")}
          {isInherited && " It comes from an extended file. What you change here is written into this scenario."}
        </p>
      </div>
      {isMember ? (
        <MemberForm path={path} />
      ) : holder && kind === "asset" ? (
        <MemberAssetForm type={type} path={path} />
      ) : (
        <SectionForm name={type} path={path} />
      )}
      {kind === "asset" && isTree(value) && !declared && (
        <FieldView path={[...path, "type"]} field={typeField} label="Type" />
      )}
    </>
  );
}

export function Inspector({ path, onChoose }: Props) {
  const { tree } = useEditor();
  const page = sectionPages.find(({ key }) => key === path.join());
  const community = communityOf(path);
  const [group, name] =
    community && valueAt(tree, community) !== undefined ? [...path.slice(community.length), ""] : [];
  if (page)
    return (
      <Headed title={page.label} about={page.about}>
        <SectionPageForm page={page} />
      </Headed>
    );
  if (group === "")
    return (
      <Headed
        title={path[1] ?? "Community"}
        about="Each member has a bus of its own, and trades with the others through the pool."
      >
        <CommunityForm path={path} onChoose={onChoose} />
      </Headed>
    );
  if (group === "grid")
    return (
      <Headed title="The community's grid" about="Each member pays these prices, and the limits bind the net sum.">
        <MeterForm path={path} />
      </Headed>
    );
  if (group === "table" && community)
    return (
      <Headed title={name || "Members"} about="From the community's table of members.">
        <ListedMembers community={community} name={name || undefined} />
      </Headed>
    );
  if (path.length > 1 && valueAt(tree, path) !== undefined) return <Part path={path} onChoose={onChoose} />;
  const elsewhere = ["buses", "assets", "community", "communities", "format", ...sectionPages.map(({ key }) => key)];
  return (
    <Headed title="Settings" about="For the whole scenario. Choose a part of the diagram to edit that part.">
      <SectionForm name="scenario" path={[]} without={elsewhere} />
    </Headed>
  );
}
