/** Small documents whose every number can be worked out by hand. */
import type { Asset, Category, Chart, Curve, Operation, Report, Trace } from "../src/document";
import { indices } from "../src/numbers";

export function encode(values: number[]): string {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeFloatLE(value, 4 * index));
  return bytes.toString("base64");
}

export function asset(name: string, category: Category, colour?: string): Asset {
  return { name, type: category, category, colour };
}

export function flow(owner: string, name: string, bus: number, sign: number, values: number[]): Trace {
  return { owner, of_bus: false, name, unit: "kW", bus, sign, values: encode(values) };
}

/** From 1 January 2025, a Wednesday, in UTC. */
export function operation(steps: number, stepSeconds: number, changes: Partial<Operation> = {}): Operation {
  return {
    start: Date.UTC(2025, 0, 1) / 1000,
    step_seconds: stepSeconds,
    steps,
    zone: "UTC",
    offsets: [{ step: 0, seconds: 0 }],
    periods: [{ steps, weight: 1 }],
    year_share: (steps * stepSeconds) / (8760 * 3600),
    buses: [{ name: "power", carrier: "electricity" }],
    traces: [],
    ...changes,
  };
}

/** Berlin's clocks go forward on day 88 of 2025, counted from 0, and back on day 298. */
export const springDay = 88;
export const autumnDay = 298;

export function berlinYear(stepsInHour: number): Operation {
  return operation(8760 * stepsInHour, 3600 / stepsInHour, {
    start: Date.UTC(2024, 11, 31, 23) / 1000,
    zone: "Europe/Berlin",
    offsets: [
      { step: 0, seconds: 3600 },
      { step: (24 * springDay + 2) * stepsInHour, seconds: 7200 },
      { step: (24 * autumnDay + 2) * stepsInHour, seconds: 3600 },
    ],
  });
}

export function report(changes: Partial<Report>): Report {
  const texts = { title: "Sample", description: "", version: "1", currency: "EUR", status: "", answer: "An answer." };
  return {
    ...texts,
    figures: [],
    assets: [],
    sections: [],
    operation: null,
    inputs: [],
    causes: [],
    warnings: [],
    ...changes,
  };
}

/** Each bus has a supply of one of `names`, a demand, a store, a price, and a converter to the next bus. */
export function ring(base: Operation, names: string[]): Report {
  const wave = (shift: number) => indices(base.steps).map((step) => 10 + ((step + shift) % 7));
  const traces = names.flatMap((name, bus): Trace[] => [
    flow(name, "output", bus, 1, wave(bus)),
    flow(`load ${bus}`, "served", bus, -1, wave(bus)),
    flow(`link ${bus}`, "input", bus, -1, [2]),
    flow(`link ${bus}`, "output", (bus + 1) % names.length, 1, [1]),
    { ...flow(name, "level", 0, 0, wave(1)), unit: "kWh", role: "state_of_charge" },
    { ...flow(name, "price", 0, 0, wave(2)), of_bus: true, unit: "¤/kWh", role: "price" },
  ]);
  const assets = names.flatMap((name, bus) => [
    asset(name, "source"),
    asset(`load ${bus}`, "demand"),
    asset(`link ${bus}`, "converter"),
  ]);
  return report({ assets, operation: { ...base, traces, buses: names.map((name) => ({ name, carrier: name })) } });
}

/** A chart of every kind, with `names` as its categories and its curves. */
export function everyKind(names: string[], value: (curve: number, place: number) => number | null): Chart[] {
  const curves = names.map((name, curve): Curve => ({
    name,
    values: names.map((_, place) => value(curve, place)),
    positions: indices(names.length),
    overlay: false,
  }));
  return (["bars", "stack", "lines", "points", "tornado", "ranges", "histogram"] as const).map((kind) => ({
    kind,
    title: kind,
    note: "",
    x: kind === "lines" || kind === "points" ? { label: "Size", unit: "kW" } : { label: "", unit: "" },
    y: { label: "Cost", unit: "¤/a" },
    categories: kind === "lines" || kind === "points" || kind === "histogram" ? [] : names,
    curves,
    baseline: 0,
  }));
}
