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

let current: { csrf: string; onEnd: () => void } | undefined;

/** `onEnd` is called when the service no longer knows the session. */
export function adoptSession(session: Session, onEnd: () => void): void {
  current = { csrf: session.csrf ?? "", onEnd };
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
  if (method !== "GET" && current) headers.set("X-CSRF-Token", current.csrf);
  const content = isFile ? body : body && JSON.stringify(body);
  const isSession = address === api`session`;
  for (let attempt = 1; ; attempt++) {
    const response = await fetch(address, { method, headers, body: content, signal }).catch((failure: unknown) => {
      if (signal?.aborted) throw failure;
      const fix = "Check the connection, and that it is running.";
      throw new Refusal(0, [{ code: "unreachable", message: "The server does not answer.", fix }]);
    });
    if (response.ok) return response;
    // Fast typing or sliding can exceed the rate limit for a moment.
    const wait = Number(response.headers.get("Retry-After") ?? Infinity);
    if (response.status === 429 && wait <= 2 && attempt < 3 && !isSession) {
      await pause(1000 * wait);
      continue;
    }
    if (response.status === 401 && !isSession) current?.onEnd();
    throw await refusalOf(response);
  }
}

export async function call<Answer>(method: string, address: string, body?: object, signal?: AbortSignal) {
  return (await (await send(method, address, body, signal)).json()) as Answer;
}

export function get<Answer>(address: string, signal?: AbortSignal): Promise<Answer> {
  return call<Answer>("GET", address, undefined, signal);
}
