import { expect, test } from "vitest";
import { upgraded } from "../../src/app/widgets/stored-report";
import type { Category, Report, Trace } from "../../src/document";
import { at, indices, sum } from "../../src/numbers";
import { readDispatch, stackedFlows } from "../../src/operation/flows";
import { energyNetwork, type Link } from "../../src/operation/network";
import { flow, operation, ring } from "../samples";

/** One hour that counts as a year, so that kW and kWh/a are the same number. */
const oneHour = operation(1, 3600, { year_share: 1 });

function network(categories: Record<string, Category>, traces: Trace[]): string[] {
  const buses = ["power", "other"].map((name) => ({ name, carrier: name }));
  const assets = Object.entries(categories).map(([name, category]) => ({ name, type: "made_up", category }));
  const { links } = energyNetwork(readDispatch({ ...oneHour, buses, traces }).buses, assets);
  return links.map(({ from, to, energy }) => `${from.label} > ${to.label} ${energy}`).sort();
}

function linksOf({ operation, assets }: Report): Link[] {
  return operation ? energyNetwork(readDispatch(operation).buses, assets).links : [];
}

test("a power that changes its sign flows both ways, and an idle one not at all", () => {
  const traces = [flow("line", "output", 0, 1, [3, -2]), flow("idle", "output", 0, 1, [0])];
  const { flows } = at(readDispatch(operation(2, 3600, { traces })).buses, 0);
  expect(flows.map(({ sign, values }) => [sign, ...values])).toEqual([
    [1, 3, 0],
    [-1, 0, 2],
  ]);
});

test("the smallest flows of a stack are summed", () => {
  const traces = [1, 2, 3, 4].map((power) => flow(`plant ${power}`, "output", 0, 1, [power]));
  const flows = stackedFlows(at(readDispatch({ ...oneHour, traces }).buses, 0), 2);
  expect(flows.map(({ label, values }) => [label, ...values])).toEqual([
    ["plant 4: output", 4],
    ["3 others in", 6],
  ]);
});

test("a store appears on both sides with its losses, and a grid without any", () => {
  const traces = [
    flow("grid", "import", 0, 1, [5]),
    flow("grid", "export", 0, -1, [3]),
    flow("store", "charge", 0, -1, [10]),
    flow("store", "discharge", 0, 1, [8]),
  ];
  expect(network({ grid: "grid", store: "storage" }, traces)).toEqual([
    "grid: import > power 5",
    "power > grid: export 3",
    "power > store: in 10",
    "store: in > Losses 2",
    "store: out > power 8",
  ]);
});

test("the smaller converter of a loop is cut, and a heat pump draws on gains", () => {
  const traces = [
    flow("engine", "input", 1, -1, [5]),
    flow("engine", "output", 0, 1, [2]),
    flow("pump", "input", 0, -1, [10]),
    flow("pump", "output", 1, 1, [30]),
  ];
  expect(network({ engine: "converter", pump: "converter" }, traces)).toEqual([
    "Gains > pump 20",
    "engine: in > Losses 3",
    "engine: out > power 2",
    "other > engine: in 5",
    "power > pump 10",
    "pump > other 30",
  ]);
});

test("merging 150 buses keeps the energy and leaves no cycle", () => {
  let links = linksOf(ring(oneHour, indices(150).map(String)));
  const into = (role: string) => sum(links.map((link) => (link.to.role === role ? link.energy : 0)));
  // Each link loses 1 and delivers 1. The supplies run through 10 to 16.
  expect(into("loss")).toBe(150);
  expect(into("bus")).toBe(150 + 150 * 10 + 21 * 21 + 3);
  expect(new Set(links.flatMap((link) => [link.from, link.to])).size).toBeLessThan(30);
  // Peeling off the links whose source nothing feeds leaves only cycles.
  for (let round = 0; round < 30; round++)
    links = links.filter(({ from }, _, all) => all.some(({ to }) => to === from));
  expect(links).toEqual([]);
});

test("a run that release 0.1 has stored keeps its levels, prices and links", () => {
  const current = ring(oneHour, ["north", "south"]);
  const stored = JSON.parse(
    JSON.stringify(current, (key, value: unknown) => (["category", "role"].includes(key) ? undefined : value)),
  ) as Report;
  expect(upgraded(stored).operation).toEqual(current.operation);
  expect(linksOf(upgraded(stored))).toEqual(linksOf(current));
});
