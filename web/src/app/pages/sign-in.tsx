import { useState } from "react";
import { href } from "../routes";
import { api, call } from "../service/client";
import { useAction, useResource } from "../service/hooks";
import type { Quotas, Session } from "../service/types";
import { Icon } from "../widgets/icon";
import { Form, TextInput } from "../widgets/inputs";
import { Messages, useTitle } from "../widgets/states";
import { formatBytes, formatSeconds } from "../wording";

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
  "sign-up": {
    title: "Create an account",
    about: "A forgotten password cannot be sent to you, so keep it safe.",
    action: "Create account",
  },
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
  const isNew = purpose === "sign-up";
  const signUp = useResource<Quotas & { open: boolean }>(api`sign-up`).value;
  const signIn = async () => {
    onDone(
      await call<Session>("POST", isNew ? api`sign-up` : api`session`, {
        ...(asksName && { name: name.trim() }),
        password,
        link,
      }),
    );
    // A used link should not stay in the browser's history.
    if (link || isNew) location.replace(href());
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
        {isNew && signUp?.open && (
          <p className="muted">
            An account can store {formatBytes(signUp.stored_bytes ?? 0)}, and solve for{" "}
            {formatSeconds(signUp.seconds_a_day ?? 0)} a day.
          </p>
        )}
        {asksName && (
          <TextInput label="Name" value={name} onChange={setName} autoComplete="username" required autoFocus />
        )}
        <TextInput
          label="Password"
          value={password}
          onChange={setPassword}
          required
          autoFocus={!asksName}
          {...(link || isNew ? newPassword : { type: "password", autoComplete: "current-password" })}
        />
        <Messages list={errors} />
        <button className="primary" disabled={busy}>
          {action}
        </button>
      </Form>
      <p className="help">
        {link || isNew ? (
          <a href={href()}>Sign in with a password instead</a>
        ) : signUp?.open ? (
          <a href={href("sign-up")}>Create an account</a>
        ) : (
          "Whoever runs this server can give you an account."
        )}
      </p>
    </main>
  );
}
