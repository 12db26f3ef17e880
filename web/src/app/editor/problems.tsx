import type { ReactNode } from "react";
import { href } from "../routes";
import { communityOf, holderOf } from "../scenario/communities";
import { pathLabel } from "../scenario/labels";
import { sectionPages } from "../scenario/sections";
import { dotted, isWithin, type Path, undotted, valueAt } from "../scenario/tree";
import { diagnosticText } from "../wording";
import { type Problem, useEditor } from "./context";

/** The part whose form has the field at this path. The scenario's settings have the empty path. */
function ownerOf(path: Path): Path {
  const [community, holder] = [communityOf(path), holderOf(path)];
  if (["assets", "buses"].includes(path[0] ?? "")) return path.slice(0, 2);
  if (!community) return sectionPages.some(({ key }) => key === path[0]) ? path.slice(0, 1) : [];
  if (!holder || (path[holder.length] === "bus" && holder.length === community.length + 1))
    return path.slice(0, community.length + Number(path[community.length] === "grid"));
  return holder.length > community.length + 1
    ? holder
    : path.slice(0, holder.length + (path[holder.length] === "buses" ? 2 : 1));
}

/** Leads to the form of a field, and scrolls to that field. */
export function FieldLink({ field, className, children }: { field: string; className?: string; children?: ReactNode }) {
  const { id, tree, seek } = useEditor();
  const path = undotted(tree, field);
  const owner = ownerOf(path);
  const address = href(
    "scenarios",
    id,
    "model",
    ...(owner.length > 1 && valueAt(tree, owner) === undefined ? (communityOf(owner) ?? []) : owner),
  );
  return (
    <a href={address} className={className} title={field} onClick={() => seek(field)}>
      {children ?? pathLabel(tree, path)}
    </a>
  );
}

export function problemText(problem: Problem): string {
  return (problem.tone === "cause" ? "Last run: " : "") + diagnosticText(problem);
}

/** Shows problems beside the field that they concern. */
export function FieldProblems({ id, problems }: { id?: string; problems: Problem[] }) {
  if (problems.length === 0) return null;
  return (
    <ul className="messages" id={id}>
      {problems.map((problem, index) => (
        <li key={index} className={problem.tone}>
          {problemText(problem)}
        </li>
      ))}
    </ul>
  );
}

/** Lists problems, each with a link to the form in which it can be fixed. */
export function ProblemLinks({ problems }: { problems: Problem[] }) {
  if (problems.length === 0) return null;
  return (
    <ul className="messages">
      {problems.map((problem, index) => (
        <li key={index} className={problem.tone}>
          {problem.field && <FieldLink field={problem.field} />} {problemText(problem)}
        </li>
      ))}
    </ul>
  );
}

/** Shows the problems at or below a path, except those that the form of an inner key shows. */
export function OwnProblems({ path, inner }: { path: Path; inner: string[] }) {
  const { problems } = useEditor();
  const own = problems.filter(
    ({ field = "" }) =>
      field !== "" && isWithin(field, dotted(path)) && !inner.some((key) => isWithin(field, dotted([...path, key]))),
  );
  return <FieldProblems problems={own} />;
}
