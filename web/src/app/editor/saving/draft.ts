/** The text being edited. It saves itself, merges what other windows have saved, and keeps what is not confirmed. */
import { type Conflict, merged, type Side } from "../../scenario/merging";
import { readScenario } from "../../scenario/text";
import { textAt } from "../../scenario/tree";
import { api, call, diagnosticsOf, isRefusal } from "../../service/client";
import { fetchScenario } from "../../service/scenarios";
import type { Diagnostic, StoredScenario } from "../../service/types";
import { UnsavedEdits } from "./unsaved";

const milliseconds = { beforeSaving: 1200, beforeRetrying: 5000, withinOneEdit: 700 };
const mostUndone = 200;
const mostMerges = 5;

type Stored = Required<StoredScenario>;

interface Edit {
  before: string;
  after: string;
}

export interface DraftState {
  text: string;
  /** The revision that the text was made from. */
  stored: Stored;
  /** Why the last attempt to save failed. */
  errors?: Diagnostic[];
  /** A later revision that has changed the same fields. Nothing is saved until the user has chosen. */
  rival?: Stored;
  past: Edit[];
  future: Edit[];
}

export function conflictsOf({ text, stored, rival }: DraftState): Conflict[] {
  return rival ? merged({ base: stored.text, mine: text, theirs: rival.text }, "mine").conflicts : [];
}

export class Draft {
  state: DraftState;
  private readonly listeners = new Set<() => void>();
  private readonly unsaved: UnsavedEdits;
  private timer?: ReturnType<typeof setTimeout>;
  private queue: Promise<unknown> = Promise.resolve();
  private lastTyped = 0;
  private isClosed = false;
  /** Texts whose save got no answer, and which the server may have stored anyway. */
  private readonly unconfirmed = new Set<string>();

  private constructor(stored: Stored) {
    this.state = { text: stored.text, stored, past: [], future: [] };
    this.unsaved = new UnsavedEdits(stored.id);
  }

  /** Takes over the edits that closed windows have left. After one that cannot be saved, the rest wait for the next time. */
  static async open(id: string): Promise<Draft> {
    const draft = new Draft(await fetchScenario(id));
    for (const key of await draft.unsaved.abandoned()) {
      const left = draft.unsaved.read(key);
      if (left && left.text !== draft.state.text) {
        const stored = await fetchScenario(id, left.revision);
        draft.update({ text: left.text, stored, past: [{ before: stored.text, after: left.text }] });
      }
      draft.unsaved.forget(key);
      await draft.sync().catch(() => undefined);
      if (draft.state.errors) break;
    }
    return draft;
  }

  /** For as long as a page shows the draft. The result closes it, and saves what is left. */
  attach(): () => void {
    this.unsaved.hold();
    return () => {
      this.isClosed = true;
      this.unsaved.release();
      this.save().catch(() => undefined);
    };
  }

  readonly subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  /** Keystrokes in quick succession are undone together. */
  write(text: string, isTyping = false): void {
    if (text === this.state.text) return;
    const { past } = this.state;
    const continued = isTyping && Date.now() - this.lastTyped < milliseconds.withinOneEdit ? past.at(-1) : undefined;
    this.lastTyped = isTyping ? Date.now() : 0;
    const earlier = continued ? past.slice(0, -1) : past.slice(-mostUndone);
    this.update({
      text,
      past: [...earlier, { before: continued?.before ?? this.state.text, after: text }],
      future: [],
    });
  }

  /** Only this window's edit is taken back. What has been merged in since then stays. */
  undo(): void {
    const { text, past, future } = this.state;
    const edit = past.at(-1);
    this.lastTyped = 0;
    if (!edit) return;
    const undone = merged({ base: edit.after, mine: edit.before, theirs: text }, "mine").text;
    this.update({ text: undone, past: past.slice(0, -1), future: [...future, edit] });
  }

  redo(): void {
    const { text, past, future } = this.state;
    const edit = future.at(-1);
    if (!edit) return;
    const redone = merged({ base: edit.before, mine: edit.after, theirs: text }, "mine").text;
    this.update({ text: redone, past: [...past, edit], future: future.slice(0, -1) });
  }

  /** Resolves to the stored scenario once it holds the text. */
  save(): Promise<StoredScenario> {
    return this.inTurn(() => this.send());
  }

  /** Takes in what other windows have saved, and then saves. */
  sync(): Promise<StoredScenario> {
    return this.inTurn(async () => {
      await this.takeIn();
      return this.send();
    });
  }

  /** The losing version is a revision afterwards: the other window's is one already, and this one's is saved first. */
  settleConflict(winner: Side): Promise<StoredScenario> {
    return this.inTurn(async () => {
      const { text: mine, stored } = this.state;
      const rival = await fetchScenario(stored.id);
      const settled = (side: Side, text: string) =>
        merged({ base: stored.text, mine: text, theirs: rival.text }, side).text;
      const latest = winner === "mine" ? rival : await this.put(settled("mine", mine), rival);
      this.update({ text: settled("mine", this.state.text), stored: latest, rival: undefined });
      if (winner === "theirs") this.write(settled("theirs", mine));
      return this.send();
    });
  }

  /** Requests run in sequence, since each names the last revision. */
  private inTurn(work: () => Promise<Stored>): Promise<Stored> {
    const done = this.queue.then(work).catch((failure: unknown) => {
      if (this.state.text !== this.state.stored.text) this.update({ errors: diagnosticsOf(failure) });
      throw failure;
    });
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async put(text: string, { id, name: earlier, revision }: Stored): Promise<Stored> {
    const name = textAt(readScenario(text).tree, "name").slice(0, 200) || earlier;
    return { ...(await call<StoredScenario>("PUT", api`scenarios/${id}`, { name, scenario: text, revision })), text };
  }

  /** Merges the latest revision into the text, and throws if the two conflict. */
  private async takeIn(): Promise<void> {
    const latest = await fetchScenario(this.state.stored.id);
    const { text: mine, stored } = this.state;
    if (latest.revision === stored.revision) return;
    const base = this.unconfirmed.has(latest.text) ? latest.text : stored.text;
    const { text, conflicts } = merged({ base, mine, theirs: latest.text }, "mine");
    this.update(conflicts.length > 0 ? { rival: latest } : { text, stored: latest, rival: undefined });
    if (conflicts.length > 0) throw new Error("Another window has changed the same fields. Choose a version first.");
  }

  private async send(): Promise<Stored> {
    if (this.state.rival) await this.takeIn();
    for (let attempt = 1; this.state.text !== this.state.stored.text; attempt++) {
      const { text, stored } = this.state;
      this.unconfirmed.add(text);
      try {
        const saved = await this.put(text, stored);
        this.unconfirmed.clear();
        this.update({ stored: saved, errors: undefined });
        return saved;
      } catch (failure) {
        if (!isRefusal(failure, 409) || attempt === mostMerges) throw failure;
        await this.takeIn();
      }
    }
    if (this.state.errors) this.update({ errors: undefined });
    return this.state.stored;
  }

  private update(change: Partial<DraftState>): void {
    this.state = { ...this.state, ...change };
    const { text, stored, errors } = this.state;
    const isSaved = text === stored.text;
    // Once the draft is closed, the next one may have taken its edits over.
    if (isSaved || !this.isClosed) this.unsaved.keep(isSaved ? undefined : { text, revision: stored.revision });
    clearTimeout(this.timer);
    const isWaiting = this.state.rival ? conflictsOf(this.state).length === 0 : !isSaved;
    if (isWaiting && !this.isClosed) {
      const delay = errors ? milliseconds.beforeRetrying : milliseconds.beforeSaving;
      this.timer = setTimeout(() => void this.save().catch(() => undefined), delay);
    }
    for (const listener of this.listeners) listener();
  }
}
