import { Fragment, useState } from "react";
import { sum } from "../../numbers";
import { href } from "../routes";
import { communityPaths, countOf, memberTable } from "../scenario/communities";
import { fieldAt } from "../scenario/fields";
import { removal } from "../scenario/references";
import { dotted, isWithin, leaves, type Path, type Tree, treeAt } from "../scenario/tree";
import { IconButton } from "../widgets/icon";
import { counted, freeName, labelFor } from "../wording";
import { useEditor } from "./context";
import { ListedMembers } from "./forms/community-forms";
import { NameInput } from "./forms/name-input";
import { ValueInput } from "./forms/value-input";
import { ProblemLinks } from "./problems";

/** A column for each value that any member sets. */
function columnsOf(members: Tree): Path[] {
  const paths = Object.values(members).flatMap((member) => leaves(treeAt(member)).map(({ path }) => path));
  return [["count"], ...paths];
}

/** Removing a map's last key removes the map too, because `curtail: {}` would let all demand go unserved for free. */
function outermostAlone(member: Tree, path: Path): Path {
  const outer = path.slice(0, -1);
  const isAlone = outer.length > 0 && Object.keys(treeAt(member, ...outer)).every((key) => key === path.at(-1));
  return isAlone ? outermostAlone(member, outer) : path;
}

function Members({ community }: { community: Path }) {
  const { id, tree, tables, schema, problems, change } = useEditor();
  const home = [...community, "members"];
  const members = treeAt(tree, ...home);
  const names = Object.keys(members);
  // A column stays when its last cell is emptied.
  const [atFirst] = useState(() => columnsOf(members));
  const columns = [...new Map([...atFirst, ...columnsOf(members)].map((path) => [dotted(path), path])).values()];
  const listed = memberTable(tree, community, tables)?.rows ?? [];
  const total = sum([...names.map((name) => treeAt(members, name)), ...listed].map(countOf));
  const faultsOf = (name: string) =>
    problems.filter(({ field = "", tone }) => tone !== "warning" && isWithin(field, dotted([...home, name])));
  const add = () =>
    change([[[...home, freeName("member", names)], { ...treeAt(members, names.at(-1) ?? ""), count: 1 }]]);
  return (
    <section className="panel stack">
      <div className="row wrap">
        <div className="grow">
          <h2>
            {counted(total, "member")}
            {community[1] && ` of ${community[1]}`}
          </h2>
          <p className="help">
            Each has the assets that all members have, with the values in its row. Its tariff and its own assets are
            under Details.
          </p>
        </div>
        <button onClick={add}>Add a member</button>
      </div>
      <div className="scroller" hidden={names.length === 0}>
        <table className="members">
          <thead>
            <tr>
              <th>Name</th>
              {columns.map((path) => (
                <th key={dotted(path)}>
                  <small>{path.slice(0, -1).join(" · ")}</small>
                  {labelFor(path.at(-1) ?? "")}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {names.map((name, row) => (
              <Fragment key={row}>
                <tr>
                  <td>
                    <NameInput path={[...home, name]} label={`Name of ${name}`} />
                  </td>
                  {columns.map((column) => {
                    const path = [...home, name, ...column];
                    const isFaulty = faultsOf(name).some(({ field }) => field === dotted(path));
                    return (
                      <td key={dotted(column)}>
                        <ValueInput
                          path={path}
                          field={{ ...fieldAt(schema, tree, path), fallback: dotted(column) === "count" ? "1" : "" }}
                          emptied={[[...home, name, ...outermostAlone(treeAt(members, name), column)], undefined]}
                          aria-label={`${dotted(column)} of ${name}`}
                          aria-invalid={isFaulty}
                        />
                      </td>
                    );
                  })}
                  <td>
                    <div className="row tight">
                      <a href={href("scenarios", id, "model", ...home, name)}>Details</a>
                      <IconButton
                        icon="delete"
                        label={`Remove ${name}`}
                        onClick={() => change(removal(schema, tree, [...home, name]))}
                      />
                    </div>
                  </td>
                </tr>
                {faultsOf(name).length > 0 && (
                  <tr>
                    <td colSpan={columns.length + 2}>
                      <ProblemLinks problems={faultsOf(name)} />
                    </td>
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
      <ListedMembers community={community} />
    </section>
  );
}

export function MembersTab() {
  return communityPaths(useEditor().tree).map((community) => <Members key={dotted(community)} community={community} />);
}
