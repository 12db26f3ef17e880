/** What the browser keeps between visits. Storage may be full or forbidden, and everything works without it. */
import { useState } from "react";

export function recall(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`gridwright/${key}`) ?? "null");
  } catch {
    return null;
  }
}

export function remember(key: string, value: unknown): void {
  try {
    if (value === undefined) localStorage.removeItem(`gridwright/${key}`);
    else localStorage.setItem(`gridwright/${key}`, JSON.stringify(value));
  } catch {
    // The value then lasts as long as the page.
  }
}

export function rememberedKeys(prefix: string): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(`gridwright/${prefix}`))
      .map((key) => key.slice("gridwright/".length))
      .sort();
  } catch {
    return [];
  }
}

export function useRemembered<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState(() => (recall(key) as Value | null) ?? initial);
  const change = (next: Value) => {
    setValue(next);
    remember(key, next);
  };
  return [value, change];
}
