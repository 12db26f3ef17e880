/** Gathers what is wrong with the text being edited. */
import { useCallback } from "react";
import { placedAtMember } from "../scenario/text";
import { api, call, get } from "../service/client";
import { useAnswer } from "../service/hooks";
import type { Diagnostic, Job, Validation } from "../service/types";
import type { Problem } from "./context";

const toned = (tone: Problem["tone"], list: Diagnostic[] = []) => list.map((each): Problem => ({ ...each, tone }));

/** `uploads` is given since a file that comes or goes changes the answer. */
export function useChecks(text: string, syntax: Diagnostic | undefined, uploads: unknown, lastRun: Job | undefined) {
  const validate = useCallback(
    async (signal: AbortSignal) => {
      if (!uploads || syntax) return null;
      const found = await call<Validation>("POST", api`validation`, { scenario: text }, signal);
      return { ...found, errors: found.errors.map((error) => placedAtMember(text, error)) };
    },
    [text, syntax, uploads],
  );
  const validation = useAnswer(validate, 300);
  const unanswered = ["infeasible", "unbounded"].includes(lastRun?.summary?.status ?? "") ? lastRun?.id : undefined;
  const explain = useCallback(
    async (signal: AbortSignal) => (unanswered ? (await get<Job>(api`jobs/${unanswered}`, signal)).causes : undefined),
    [unanswered],
  );
  const causes = useAnswer(explain);
  const found = syntax || validation.errors ? undefined : validation.value;
  return {
    problems: [
      ...toned("error", syntax ? [syntax] : found?.errors),
      ...toned("cause", unanswered ? causes.value : []),
      ...toned("warning", validation.errors ?? found?.warnings),
    ],
    /** What was read, if it is sound. */
    checked: found?.valid ? found.text : undefined,
  };
}
