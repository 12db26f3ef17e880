/** Edits that the server has not confirmed. Windows share the browser's storage, so each keeps them under its own key. */
import { recall, remember, rememberedKeys } from "../../remembered";
import { pause } from "../../service/client";

export interface Unsaved {
  text: string;
  /** The revision that the text was made from. */
  revision: number;
}

/** Milliseconds within which an open window answers. If it is later, its edits are saved twice, which does no harm. */
const rollCallTime = 200;

export class UnsavedEdits {
  private readonly prefix: string;
  private readonly key: string;
  private channel?: BroadcastChannel;

  constructor(scenario: string) {
    this.prefix = `unsaved/${scenario}`;
    this.key = `${this.prefix}/${Date.now()}-${Math.random().toString(36).slice(2)}`;
  }

  /** Tells the windows that ask that these edits have an owner, until `release` is called. */
  hold(): void {
    const channel = new BroadcastChannel(`gridwright/${this.prefix}`);
    channel.onmessage = ({ data }) => {
      if (data === "") channel.postMessage(this.key);
    };
    this.channel = channel;
  }

  release(): void {
    this.channel?.close();
    this.channel = undefined;
  }

  keep(edits: Unsaved | undefined): void {
    remember(this.key, edits);
  }

  /** The keys of the edits that closed or reloaded windows have left, the oldest first. */
  async abandoned(): Promise<string[]> {
    const keys = new Set(rememberedKeys(this.prefix));
    if (keys.size === 0) return [];
    const channel = new BroadcastChannel(`gridwright/${this.prefix}`);
    channel.onmessage = ({ data }: MessageEvent<string>) => keys.delete(data);
    channel.postMessage("");
    await pause(rollCallTime);
    channel.close();
    return [...keys];
  }

  read(key: string): Unsaved | null {
    return recall(key) as Unsaved | null;
  }

  forget(key: string): void {
    remember(key, undefined);
  }
}
