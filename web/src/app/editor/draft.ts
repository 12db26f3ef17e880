/** The text being edited. It saves itself, and the browser keeps whatever the server has not confirmed. */
import { recall, remember } from "../remembered";
import { readScenario } from "../scenario/text";
import { textAt } from "../scenario/tree";
import { api, call, diagnosticsOf, get, isRefusal } from "../service/client";
import type { Diagnostic, StoredScenario } from "../service/types";

const milliseconds = { beforeSaving: 1200, beforeRetrying: 5000, withinOneEdit: 700 };
const mostUndone = 200;

export interface DraftState {
  text: string;
  /** What the server has, as far as this window knows. */
  stored: Required<StoredScenario>;
  /** Why the last attempt to save failed. */
  errors?: Diagnostic[];
  /** Another window saved in between. */
  hasConflict: boolean;
  past: string[];
  future: string[];
}

export class Draft {
  state: DraftState;
  private readonly listeners = new Set<() => void>();
  private timer?: ReturnType<typeof setTimeout>;
  private queue: Promise<unknown> = Promise.resolve();
  private lastTyped = 0;
  /** Texts whose save got no answer, and which the server may have stored anyway. */
  private readonly unconfirmed = new Set<string>();

  constructor(scenario: StoredScenario) {
    const stored = { text: "", ...scenario };
    this.state = { text: stored.text, stored, hasConflict: false, past: [], future: [] };
    const kept = recall(`unsaved/${stored.id}`) as { text: string; revision: number } | null;
    if (kept && kept.text !== stored.text) {
      // With the revision that it was made from, the server notices what has changed since.
      this.update({ text: kept.text, stored: { ...stored, revision: kept.revision }, past: [stored.text] });
    } else {
      remember(`unsaved/${stored.id}`, undefined);
    }
  }

  readonly subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  /** Keystrokes in quick succession are undone together. */
  write(text: string, isTyping = false): void {
    if (text === this.state.text) return;
    const continues = isTyping && Date.now() - this.lastTyped < milliseconds.withinOneEdit;
    this.lastTyped = isTyping ? Date.now() : 0;
    const { past } = this.state;
    this.update({ text, past: continues ? past : [...past.slice(-mostUndone), this.state.text], future: [] });
  }

  undo(): void {
    const { text, past, future } = this.state;
    this.lastTyped = 0;
    if (past.length > 0) this.update({ text: past.at(-1), past: past.slice(0, -1), future: [...future, text] });
  }

  redo(): void {
    const { text, past, future } = this.state;
    if (future.length > 0) this.update({ text: future.at(-1), past: [...past, text], future: future.slice(0, -1) });
  }

  /** Resolves to the stored scenario once it holds the text. Saves run in sequence, since each names the last revision. */
  save(): Promise<StoredScenario> {
    const saved = this.queue.then(() => this.send());
    this.queue = saved.catch(() => undefined);
    return saved;
  }

  /** Neither side is lost: the other window's text stays a revision, and this one's can be had back by undoing. */
  async settleConflict(keep: "mine" | "theirs"): Promise<void> {
    const stored = await get<Required<StoredScenario>>(api`scenarios/${this.state.stored.id}`);
    this.update({ stored, hasConflict: false, errors: undefined });
    if (keep === "theirs") this.write(stored.text);
  }

  private put(text: string, revision: number): Promise<StoredScenario> {
    const { id, name: earlier } = this.state.stored;
    const name = textAt(readScenario(text).tree, "name").slice(0, 200) || earlier;
    return call("PUT", api`scenarios/${id}`, { name, scenario: text, revision });
  }

  private async send(): Promise<StoredScenario> {
    const { text, stored } = this.state;
    if (text === stored.text) return stored;
    this.unconfirmed.add(text);
    try {
      const answer = await this.put(text, stored.revision).catch(async (failure: unknown) => {
        if (!isRefusal(failure, 409)) throw failure;
        const latest = await get<Required<StoredScenario>>(api`scenarios/${stored.id}`);
        if (!this.unconfirmed.has(latest.text)) throw failure;
        return this.put(text, latest.revision);
      });
      this.unconfirmed.clear();
      this.update({ stored: { ...answer, text }, errors: undefined });
      return answer;
    } catch (failure) {
      this.update({ errors: diagnosticsOf(failure), hasConflict: isRefusal(failure, 409) });
      throw failure;
    }
  }

  private update(change: Partial<DraftState>): void {
    this.state = { ...this.state, ...change };
    const { text, stored, errors, hasConflict } = this.state;
    const isSaved = text === stored.text;
    remember(`unsaved/${stored.id}`, isSaved ? undefined : { text, revision: stored.revision });
    clearTimeout(this.timer);
    // Once the scenario is closed, what failed waits in the browser until it is opened again.
    if (!isSaved && !hasConflict && (!errors || this.listeners.size > 0)) {
      const delay = errors ? milliseconds.beforeRetrying : milliseconds.beforeSaving;
      this.timer = setTimeout(() => void this.save().catch(() => undefined), delay);
    }
    for (const listener of this.listeners) listener();
  }
}
