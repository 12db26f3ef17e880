/** The application handles a type that exists only in this file's schema, and whose keys no real type has. */
import { expect, test } from "vitest";
import { assetType, typeChoices } from "../../src/app/scenario/asset-types";
import { fieldAt } from "../../src/app/scenario/fields";
import { findTargets } from "../../src/app/scenario/file-use";
import { readNetwork } from "../../src/app/scenario/network";
import { newAsset } from "../../src/app/scenario/parts";
import { withName } from "../../src/app/scenario/references";
import { type Direction, type Schema, type SchemaNode, shownKeys } from "../../src/app/scenario/schema";
import { shapesOf } from "../../src/app/scenario/shapes";
import { readScenario } from "../../src/app/scenario/text";
import { schema as published } from "../schema";

const text = { type: ["string", "number"] };
const bus = (direction: Direction): SchemaNode => ({ anyOf: [text], "x-bus": direction });
const series: SchemaNode = { anyOf: [{ $ref: "#/definitions/varying" }] };

const schema: Schema = {
  ...published,
  definitions: {
    ...published.definitions,
    electrolyser: {
      properties: {
        type: { const: "electrolyser" },
        supply: bus("draws"),
        product: bus("feeds"),
        waste_heat: { anyOf: [{ type: "object", additionalProperties: series }], "x-bus": "feeds" },
        stacks: { anyOf: [{ type: "integer" }, { $ref: "#/definitions/number_of_pieces" }], "x-role": "size" },
        powered_by: { anyOf: [text], "x-role": "asset_names" },
        uptime: series,
      },
      required: ["supply", "product"],
      "x-usual": ["stacks"],
      "x-asset": {
        category: "converter",
        label: "PEM electrolyser",
        icon: "waves",
        colour: "pink",
        card_keys: ["stacks"],
        starter: { stacks: 2 },
        carriers: { product: "hydrogen" },
        file_inputs: [{ path: "uptime", label: "Uptime", kind: "availability" }],
      },
    },
  },
};
const type = assetType(schema, "electrolyser");
if (!type) throw new Error("The type was not read");

const scenario = `buses: {ac: {}, h2: {}, warmth: {}}
assets:
  roof: {type: pv, bus: ac, size: 9}
  cell: {type: electrolyser, supply: ac, product: h2, waste_heat: {warmth: 0.2}, stacks: 3, powered_by: roof}
`;
const tree = readScenario(scenario).tree ?? {};

test("it is offered, and starts between the buses of its carriers", () => {
  expect(typeChoices(schema)).toContainEqual(["electrolyser", "PEM electrolyser"]);
  expect(newAsset(schema, tree, ["assets"], type).changes).toEqual([
    [["assets", "electrolyser"], { type: "electrolyser", supply: "ac", product: "h2", stacks: 2 }],
  ]);
});

test("the diagram has its picture, its size and a wire to each of its buses", () => {
  const { left, right } = readNetwork(schema, tree);
  expect([...left, ...right].find(({ name }) => name === "cell")).toMatchObject({
    type: { icon: "waves", colour: "pink" },
    note: "PEM electrolyser · 3 stacks",
    wires: [
      { bar: 0, flow: "draws" },
      { bar: 1, flow: "feeds" },
      { bar: 2, flow: "feeds" },
    ],
  });
});

test("its form shows its usual keys, and lets its size be optimised", () => {
  expect(shownKeys(type.section, {}, [])).toEqual(["supply", "product", "stacks"]);
  const shapes = shapesOf(fieldAt(schema, tree, ["assets", "cell", "stacks"]));
  expect(shapes.map(({ label }) => label)).toEqual(["Exists already", "To be sized"]);
});

test.each([
  ["buses", "ac"],
  ["buses", "warmth"],
  ["assets", "roof"],
])("it follows a new name for %s.%s", (group, name) => {
  expect(withName(schema, scenario, tree, [group, name], "other")).toBe(
    scenario.replace(new RegExp(`\\b${name}\\b`, "g"), "other"),
  );
});

test("a file can fill its series", () => {
  expect(findTargets(schema, tree, "kW")).toEqual([
    { label: "Uptime of cell", path: ["assets", "cell", "uptime"], content: "availability" },
  ]);
});
