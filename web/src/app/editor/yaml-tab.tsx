import { useRef } from "react";
import { type Problem, useEditor } from "./context";
import { problemText } from "./problems";

/** The line of a cause refers to the text that was run, and that of a data file to that file. Neither is a line here. */
function lineOf({ tone, file = "scenario.yaml", line = 0 }: Problem): number {
  return tone !== "cause" && file === "scenario.yaml" ? line : 0;
}

export function YamlTab({ checked }: { checked?: string }) {
  const { text, problems, write } = useEditor();
  const area = useRef<HTMLTextAreaElement>(null);
  const lines = text.split("\n");
  const show = (line: number) => {
    const start = lines.slice(0, line - 1).reduce((length, each) => length + each.length + 1, 0);
    area.current?.focus({ preventScroll: true });
    area.current?.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    document.getElementById(`line-${line}`)?.scrollIntoView({ block: "center" });
  };
  return (
    <div className="model">
      <div className="panel source">
        <div className="gutter" aria-hidden="true">
          {lines.map((_, index) => (
            <div
              key={index}
              id={`line-${index + 1}`}
              className={problems.find((problem) => lineOf(problem) === index + 1)?.tone}
            >
              {index + 1}
            </div>
          ))}
        </div>
        <textarea
          ref={area}
          aria-label="Scenario as YAML"
          wrap="off"
          rows={lines.length + 1}
          spellCheck={false}
          autoCapitalize="off"
          value={text}
          onChange={(event) => write(event.target.value, true)}
        />
      </div>
      <aside className="panel inspector">
        <h2>Check</h2>
        {checked && <p className="notice success">{checked}</p>}
        <ul className="messages">
          {problems.map((problem, index) => (
            <li key={index} className={problem.tone}>
              {lineOf(problem) > 0 && (
                <button className="link" onClick={() => show(lineOf(problem))}>
                  Line {problem.line}
                </button>
              )}{" "}
              {problem.field && <code>{problem.field}</code>} {problemText(problem)}
            </li>
          ))}
        </ul>
        <p className="help">The diagram and the forms edit this same text, and keep its comments.</p>
      </aside>
    </div>
  );
}
