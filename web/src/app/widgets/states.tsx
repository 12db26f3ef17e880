/** What stands in for content that is not there: not yet, not at all, or because of a fault. */
import { Component, type ReactNode, useEffect, useRef } from "react";
import type { Answer } from "../service/hooks";
import type { Diagnostic } from "../service/types";
import { diagnosticText } from "../wording";

export function Loading({ children = "Loading…" }: { children?: ReactNode }) {
  return (
    <p className="loading" role="status">
      <span className="spinner" />
      {children}
    </p>
  );
}

export function Empty({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Messages({ list, tone = "error" }: { list?: Diagnostic[]; tone?: "error" | "warning" }) {
  if (!list?.length) return null;
  return (
    <ul className="messages" role={tone === "error" ? "alert" : undefined}>
      {list.map((each, index) => (
        <li key={index} className={tone}>
          {each.field && <code>{each.field}</code>} {diagnosticText(each)}
        </li>
      ))}
    </ul>
  );
}

/** Scrolls an element into view, as little as it takes, whenever `subject` becomes something else. */
export function useInView<Node extends HTMLElement>(subject: unknown) {
  const node = useRef<Node>(null);
  useEffect(() => {
    node.current?.scrollIntoView({ block: "nearest" });
  }, [subject]);
  return node;
}

/** Why an action was refused. The button that started it may be far from here, so this comes into view. */
export function Failure({ errors }: { errors: Diagnostic[] }) {
  const node = useInView<HTMLDivElement>(errors[0]);
  if (errors.length === 0) return null;
  return (
    <div ref={node}>
      <Messages list={errors} />
    </div>
  );
}

export function Loaded<Value>({ answer, children }: { answer: Answer<Value>; children: (value: Value) => ReactNode }) {
  if (answer.value !== undefined) return children(answer.value);
  if (!answer.errors) return <Loading />;
  return (
    <Empty title="This could not be loaded">
      <p role="alert">{answer.errors.map(diagnosticText).join(" ")}</p>
      <button onClick={answer.reload}>Try again</button>
    </Empty>
  );
}

/** Keeps a fault in one view from blanking the page. */
export class Guard extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(failure: unknown) {
    return { failure: String(failure) };
  }

  override render() {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <Empty title="This view could not be drawn">
        <p role="alert">Your work is kept. {this.state.failure}</p>
        <button onClick={() => this.setState({ failure: undefined })}>Try again</button>
      </Empty>
    );
  }
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Gridwright`;
  }, [title]);
}
