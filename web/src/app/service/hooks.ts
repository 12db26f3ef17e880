/** Hooks that keep the state of a request in a component. */
import { useCallback, useEffect, useState } from "react";
import { diagnosticsOf, get } from "./client";
import type { Diagnostic } from "./types";

export interface Answer<Value> {
  /** The latest reply. While `loading` is true, it may belong to an earlier request. */
  value?: Value;
  errors?: Diagnostic[];
  loading: boolean;
  reload: () => void;
}

type Ask<Value> = (signal: AbortSignal) => Promise<Value>;

/** Calls `ask` whenever it changes, once `delay` milliseconds have passed without a further change. */
export function useAnswer<Value>(ask: Ask<Value>, delay = 0): Answer<Value> {
  const [state, setState] = useState<{ ask?: Ask<Value>; value?: Value; errors?: Diagnostic[] }>({});
  const [round, setRound] = useState(0);
  useEffect(() => {
    const control = new AbortController();
    const settle = (outcome: typeof state) => {
      if (!control.signal.aborted) setState(({ value }) => ({ ask, value, ...outcome }));
    };
    const timer = setTimeout(() => {
      ask(control.signal).then(
        (value) => settle({ value }),
        (failure: unknown) => settle({ errors: diagnosticsOf(failure) }),
      );
    }, delay);
    return () => {
      clearTimeout(timer);
      control.abort();
    };
  }, [ask, delay, round]);
  const reload = useCallback(() => setRound((count) => count + 1), []);
  const loading = state.ask !== ask;
  return { value: state.value, errors: loading ? undefined : state.errors, loading, reload };
}

export function useResource<Value>(address: string): Answer<Value> {
  return useAnswer(useCallback((signal: AbortSignal) => get<Value>(address, signal), [address]));
}

/** The state of an action that the user starts and that the service may refuse. */
export function useAction() {
  const [busy, setBusy] = useState(false);
  const [errors, setErrors] = useState<Diagnostic[]>([]);
  const run = useCallback((work: () => Promise<unknown>) => {
    setBusy(true);
    setErrors([]);
    work()
      .catch((failure: unknown) => setErrors(diagnosticsOf(failure)))
      .finally(() => setBusy(false));
  }, []);
  return { busy, errors, run };
}
