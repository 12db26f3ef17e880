import { useState } from "react";
import { href } from "../routes";
import { fieldAt } from "../scenario/fields";
import { dotted, isWithin, leaves, type Path, textAt, type Tree, treeAt } from "../scenario/tree";
import { IconButton } from "../widgets/icon";
import { counted, freeName, labelFor } from "../wording";
import { useEditor } from "./context";
import { memberFields } from "./inspector";
import { NameInput } from "./name-input";
import { ProblemLinks } from "./problems";
import { ValueInput } from "./value-input";

const home = ["community", "members"];
const ownFields = new Map(Object.entries(memberFields));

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

export function MembersTab() {
  const { id, tree, schema, problems, change } = useEditor();
  const members = treeAt(tree, ...home);
  const names = Object.keys(members);
  // A column stays when its last cell is emptied.
  const [atFirst] = useState(() => columnsOf(members));
  const columns = [...new Map([...atFirst, ...columnsOf(members)].map((path) => [dotted(path), path])).values()];
  const total = names.reduce((sum, name) => sum + (Number(textAt(members, name, "count")) || 1), 0);
  const faults = problems.filter(({ field = "", tone }) => tone !== "warning" && isWithin(field, dotted(home)));
  const add = () =>
    change([[[...home, freeName("member", names)], { ...treeAt(members, names.at(-1) ?? ""), count: 1 }]]);
  const table = textAt(tree, "community", "table");
  return (
    <section className="panel stack">
      <div className="row">
        <div className="grow">
          <h2>{counted(total, "member")}</h2>
          <p className="help">
            Each has the assets that all members have, with the values in its row.{" "}
            {table && `More members are in ${table}.`}
          </p>
        </div>
        <button onClick={add}>Add a member</button>
      </div>
      <div className="scroller">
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
              <tr key={row}>
                <td>
                  <NameInput key={name} path={[...home, name]} label={`Name of ${name}`} />
                </td>
                {columns.map((column) => {
                  const path = [...home, name, ...column];
                  const isFaulty = faults.some(({ field }) => field === dotted(path));
                  return (
                    <td key={dotted(column)}>
                      <ValueInput
                        path={path}
                        field={ownFields.get(dotted(column)) ?? { ...fieldAt(schema, tree, path), fallback: "" }}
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
                      onClick={() => change([[[...home, name], undefined]])}
                    />
                  </div>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <ProblemLinks problems={faults} />
    </section>
  );
}
