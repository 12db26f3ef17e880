import { href } from "../routes";
import { readNetwork } from "../scenario/network";
import type { Schema } from "../scenario/schema";
import { dotted, isWithin, type Path, type Tree } from "../scenario/tree";
import { diagnosticText } from "../wording";
import { type Problem, useEditor } from "./context";

/** The part of the diagram that a field belongs to. The scenario's settings have the empty path. */
function ownerOf(schema: Schema, tree: Tree, field: string): Path {
  const { bars, left, right, spans } = readNetwork(schema, tree);
  return (
    [...left, ...right, ...spans.map(({ card }) => card), ...bars].find(({ path }) => isWithin(field, dotted(path)))
      ?.path ?? []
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
  const { id, tree, schema } = useEditor();
  if (problems.length === 0) return null;
  return (
    <ul className="messages">
      {problems.map((problem, index) => (
        <li key={index} className={problem.tone}>
          {problem.field && (
            <a href={href("scenarios", id, "model", ...ownerOf(schema, tree, problem.field))}>{problem.field}</a>
          )}{" "}
          {problemText(problem)}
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
