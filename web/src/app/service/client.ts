/** All requests to the service go through here. Addresses are relative, so a proxy may serve it under any path. */
import type { Diagnostic, Session } from "./types";

export class Refusal extends Error {
  /** `status` is 0 if the server did not answer. */
  constructor(
    readonly status: number,
    readonly errors: Diagnostic[],
  ) {
    super(errors.map((error) => error.message).join(" "));
  }
}

export function diagnosticsOf(failure: unknown): Diagnostic[] {
  if (failure instanceof Refusal) return failure.errors;
  return [{ code: "application", message: failure instanceof Error ? failure.message : String(failure) }];
}

export function isRefusal(failure: unknown, status: number): boolean {
  return failure instanceof Refusal && failure.status === status;
}

/** A template tag that builds an address of the API, and escapes each value in it. */
export function api(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return `api/v1/${String.raw({ raw: parts }, ...values.map(encodeURIComponent))}`;
}

let current: { session: Session; onChange: (session?: Session) => void } | undefined;

/** `onChange` is called when the browser's cookie belongs to another user, or without a session when it has ended. */
export function adoptSession(session: Session, onChange: (session?: Session) => void): void {
  current = { session, onChange };
}

/** All windows of a browser share one cookie. Gives whether this window's user is still the one who is signed in. */
export async function checkSession(): Promise<boolean> {
  const known = current;
  if (!known) return false;
  const session = await get<Session>(api`session`).catch((failure: unknown) => {
    if (!isRefusal(failure, 401)) throw failure;
    return undefined;
  });
  if (known !== current) return false;
  if (session?.name === known.session.name) known.session = session;
  else known.onChange(session);
  return known.session === session;
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

async function refusalOf(response: Response): Promise<Refusal> {
  // A proxy's own error page is not JSON.
  const body = (await response.json().catch(() => null)) as { errors?: Diagnostic[] } | null;
  const message = `The server answered with status ${response.status}.`;
  return new Refusal(response.status, body?.errors ?? [{ code: "server", message }]);
}

export async function send(method: string, address: string, body?: object, signal?: AbortSignal): Promise<Response> {
  const isFile = body instanceof Blob;
  const headers = new Headers();
  if (body) headers.set("Content-Type", isFile ? "application/octet-stream" : "application/json");
  const content = isFile ? body : body && JSON.stringify(body);
  const isSession = address === api`session` || address === api`sign-up`;
  // A deletion has to arrive even if its page is closing.
  const keepalive = method === "DELETE";
  for (let attempt = 1; ; attempt++) {
    // With the token on every request, the service refuses one that would be answered for another user.
    if (current && (!isSession || method === "DELETE")) headers.set("X-CSRF-Token", current.session.csrf ?? "");
    const response = await fetch(address, { method, headers, body: content, signal, keepalive }).catch(
      (failure: unknown) => {
        if (signal?.aborted) throw failure;
        const fix = "Check the connection, and that it is running.";
        throw new Refusal(0, [{ code: "unreachable", message: "The server does not answer.", fix }]);
      },
    );
    if (response.ok) return response;
    // Fast typing or sliding can exceed the rate limit for a moment.
    const wait = Number(response.headers.get("Retry-After") ?? Infinity);
    if (response.status === 429 && wait <= 2 && attempt < 3 && !isSession) {
      await pause(1000 * wait);
      continue;
    }
    if (response.status === 401 && !isSession) current?.onChange();
    const refusal = await refusalOf(response);
    const hasOldToken = refusal.errors[0]?.code === "no-csrf-token";
    if (!(hasOldToken && attempt === 1 && (await checkSession()))) throw refusal;
  }
}

export async function call<Answer>(method: string, address: string, body?: object, signal?: AbortSignal) {
  return (await (await send(method, address, body, signal)).json()) as Answer;
}

export function get<Answer>(address: string, signal?: AbortSignal): Promise<Answer> {
  return call<Answer>("GET", address, undefined, signal);
}
