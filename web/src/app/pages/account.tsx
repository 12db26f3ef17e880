import { useState } from "react";
import { go } from "../routes";
import { api, call, send } from "../service/client";
import { useAction, useResource } from "../service/hooks";
import type { Quotas, Session, Token, Usage } from "../service/types";
import { DeleteButton } from "../widgets/dialog";
import { Form, TextInput } from "../widgets/inputs";
import { Loaded, Messages, useTitle } from "../widgets/states";
import { formatBytes, formatMoment, formatSeconds } from "../wording";
import { newPassword } from "./sign-in";

function PasswordPanel({ name }: { name: string }) {
  const [current, setCurrent] = useState("");
  const [password, setPassword] = useState("");
  const [isDone, setDone] = useState(false);
  const { busy, errors, run } = useAction();
  const change = async () => {
    setDone(false);
    await send("PUT", api`password`, { current, password });
    setCurrent("");
    setPassword("");
    setDone(true);
  };
  return (
    <Form className="panel stack" onSubmit={() => run(change)}>
      <h2>Password</h2>
      <input hidden readOnly autoComplete="username" value={name} />
      <TextInput
        label="Current password"
        type="password"
        autoComplete="current-password"
        required
        value={current}
        onChange={setCurrent}
      />
      <TextInput label="New password" required value={password} onChange={setPassword} {...newPassword} />
      <Messages list={errors} />
      {isDone && (
        <p className="notice success" role="status">
          The password is changed, and your other sessions have ended.
        </p>
      )}
      <div>
        <button disabled={busy}>Change password</button>
      </div>
    </Form>
  );
}

function TokensPanel() {
  const tokens = useResource<Token[]>(api`tokens`);
  const [name, setName] = useState("");
  const [fresh, setFresh] = useState<Token>();
  const { busy, errors, run } = useAction();
  const add = async () => {
    setFresh(await call<Token>("POST", api`tokens`, { name }));
    setName("");
    tokens.reload();
  };
  const revoke = async (id: string) => {
    await send("DELETE", api`tokens/${id}`);
    if (fresh?.id === id) setFresh(undefined);
    tokens.reload();
  };
  return (
    <section className="panel stack">
      <h2>API tokens</h2>
      <p className="muted">
        A token lets a program act as you, through the <a href={api`openapi.json`}>API</a>.
      </p>
      <Form className="row bottom" onSubmit={() => run(add)}>
        <TextInput label="What it is for" required maxLength={200} value={name} onChange={setName} />
        <button disabled={busy}>Create token</button>
      </Form>
      <Messages list={errors} />
      {fresh && (
        <div className="notice success">
          <TextInput
            label="Your new token"
            help="Copy it now. It is not shown again."
            readOnly
            autoFocus
            value={fresh.token}
            onChange={() => undefined}
            onFocus={(event) => event.target.select()}
          />
        </div>
      )}
      <Loaded answer={tokens}>
        {(list) => (
          <ul className="listing">
            {list.map((token) => (
              <li key={token.id}>
                <span className="grow">
                  {token.name}
                  <small>Created {formatMoment(token.created)}</small>
                </span>
                <DeleteButton
                  verb="Revoke"
                  name={token.name}
                  consequence="Programs that use it lose their access."
                  perform={() => revoke(token.id)}
                />
              </li>
            ))}
            {list.length === 0 && <li className="muted">You have no tokens.</li>}
          </ul>
        )}
      </Loaded>
    </section>
  );
}

function UsageLine() {
  const limits = useResource<Quotas>(api`limits`).value;
  const usage = useResource<Usage>(api`usage`).value;
  if (!limits || !usage) return null;
  return (
    <p className="muted">
      You store {formatBytes(usage.stored_bytes)} of {formatBytes(limits.stored_bytes ?? 0)}.{" "}
      {limits.seconds_a_day !== undefined &&
        `Today you have solved for ${formatSeconds(usage.seconds_today ?? 0)} of ${formatSeconds(limits.seconds_a_day)}.`}
    </p>
  );
}

export function AccountPage({ session, onSignOut }: { session: Session; onSignOut: () => void }) {
  const { errors, run } = useAction();
  useTitle("Account");
  const signOut = async () => {
    await send("DELETE", api`session`);
    onSignOut();
    go();
  };
  return (
    <div className="page stack">
      <div className="row">
        <div className="grow">
          <h1>Account</h1>
          <p className="muted">Signed in as {session.name}</p>
          <UsageLine />
        </div>
        <button onClick={() => run(signOut)}>Sign out</button>
      </div>
      <Messages list={errors} />
      <div className="halves">
        <PasswordPanel name={session.name} />
        <TokensPanel />
      </div>
    </div>
  );
}
