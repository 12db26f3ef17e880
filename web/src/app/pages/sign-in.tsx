import { useState } from "react";
import { href } from "../routes";
import { api, call } from "../service/client";
import { useAction } from "../service/hooks";
import type { Session } from "../service/types";
import { Icon } from "../widgets/icon";
import { Form, TextInput } from "../widgets/inputs";
import { Messages, useTitle } from "../widgets/states";

export const newPassword = {
  type: "password",
  autoComplete: "new-password",
  minLength: 10,
  help: "At least 10 characters.",
};

const purposes = {
  plain: { title: "Sign in", about: "", action: "Sign in" },
  again: { title: "Sign in again", about: "Your session has ended. Your edits are kept.", action: "Sign in" },
  welcome: { title: "Welcome", about: "Choose a name and a password for the first account.", action: "Create account" },
  password: { title: "Choose a password", about: "This link works once.", action: "Set password" },
};

export function SignInPage(props: {
  purpose: keyof typeof purposes;
  link?: string;
  onDone: (session: Session) => void;
}) {
  const { purpose, link, onDone } = props;
  const { title, about, action } = purposes[purpose];
  const [name, setName] = useState("");
  const [password, setPassword] = useState("");
  const { busy, errors, run } = useAction();
  useTitle(title);
  const asksName = purpose !== "password";
  const signIn = async () => {
    onDone(await call<Session>("POST", api`session`, { ...(asksName && { name: name.trim() }), password, link }));
    // A used link should not stay in the browser's history.
    if (link) location.replace(href());
  };
  return (
    <main className="door">
      <p className="brand">
        <Icon name="bolt" />
        Gridwright
      </p>
      <Form className="panel stack" onSubmit={() => run(signIn)}>
        <h1>{title}</h1>
        {about && <p className="muted">{about}</p>}
        {asksName && (
          <TextInput label="Name" value={name} onChange={setName} autoComplete="username" required autoFocus />
        )}
        <TextInput
          label="Password"
          value={password}
          onChange={setPassword}
          required
          autoFocus={!asksName}
          {...(link ? newPassword : { type: "password", autoComplete: "current-password" })}
        />
        <Messages list={errors} />
        <button className="primary" disabled={busy}>
          {action}
        </button>
      </Form>
      <p className="help">
        {link ? (
          <a href={href()}>Sign in with a password instead</a>
        ) : (
          "Whoever runs this server can give you an account."
        )}
      </p>
    </main>
  );
}
