import type { ReactNode } from "react";
import type { CommandName, CommandOptions } from "../../service/types";
import { Form } from "../../widgets/inputs";

export interface StudyProps {
  busy: boolean;
  start: <Name extends CommandName>(command: Name, options: CommandOptions[Name], title: string) => void;
}

export function Study(props: {
  title: string;
  about: string;
  action: string;
  busy: boolean;
  onStart: () => void;
  children: ReactNode;
}) {
  return (
    <Form className="panel stack" onSubmit={props.onStart}>
      <div>
        <h2>{props.title}</h2>
        <p className="help">{props.about}</p>
      </div>
      {props.children}
      <div>
        <button className="primary" disabled={props.busy}>
          {props.action}
        </button>
      </div>
    </Form>
  );
}
