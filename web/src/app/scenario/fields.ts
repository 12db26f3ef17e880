/** Finds the declaration of the key at a path in a scenario. */
import { assetType, assetTypes, gridType } from "./asset-types";
import { communityOf, holderOf, isSetting, wholeMember } from "./communities";
import { type Field, readField, readSection, type Schema } from "./schema";
import { type Path, textAt, type Tree, undotted } from "./tree";

const unknown = readField({});
const text = { type: ["string"] };

/** The schema leaves a member's own keys open, since they stand among its assets. */
export const memberFields = {
  count: readField({ description: "How many such members there are. Default: 1.", anyOf: [{ type: "integer" }] }),
  like: readField({ description: "The template that it starts from.", anyOf: [text] }),
  bus: readField({ description: "The bus of the feeder on which it sits.", anyOf: [text], "x-bus": "none" }),
  buses: readField({
    description: "Further buses of its own, such as one for heat.",
    anyOf: [{ type: "object", additionalProperties: { anyOf: [{ $ref: "#/definitions/bus" }] } }],
  }),
};

const factor: Field = { ...unknown, number: true, unit: "factor" };

/** The fields of maps whose keys are paths, where the value is not the one that the path takes. */
const valuesByPath = new Map<string, Field>([
  ["growth", { ...unknown, number: true, isShare: true, help: "A year, such as `2%`. Or `{2030: 1, 2040: 0.6}`." }],
  ["draws", { ...unknown, text: true, help: "`uniform(low, high)`, `normal(mean, deviation)` or `triangular(…)`." }],
  ["files", { ...unknown, text: true, help: "A list, such as `[2019.epw, 2020.epw]`." }],
]);

/** What a value means in a map whose keys are paths, if it does not replace the value at its path. */
function fieldBesidePath(map: Path, key: string): Field | undefined {
  const isPlanning = map.length === 2 && ["pathway", "uncertainty"].includes(map[0] ?? "");
  return (isPlanning ? valuesByPath.get(map[1] ?? "") : undefined) ?? (key.endsWith("*") ? factor : undefined);
}

/** The type of the asset that a path leads into, and the keys below that asset. Undefined outside any asset. */
function assetOnPath(schema: Schema, tree: Tree, path: Path): [string, Path] | undefined {
  if (path[0] === "assets")
    return path.length > 1 ? [textAt(tree, ...path.slice(0, 2), "type"), path.slice(2)] : undefined;
  const grid = gridType(schema)?.name ?? "";
  const depth = communityOf(path)?.length ?? Infinity;
  if (path[depth] === "grid" && path.length > depth + 1) return [grid, path.slice(depth + 1)];
  const holder = holderOf(path);
  const [name, ...keys] = holder ? path.slice(holder.length) : [];
  if (!holder || name === undefined) return undefined;
  const member = wholeMember(tree, holder);
  if (!isSetting(member, name)) return [textAt(member, name, "type"), keys];
  return name === "tariff" ? [grid, keys] : undefined;
}

function innerField(schema: Schema, outer: Field, key: string): Field {
  if (outer.listOf) return { ...unknown, section: outer.listOf };
  if (outer.role === "path_keys_by_name") return { ...unknown, entries: {}, role: "path_keys" };
  if (outer.entries) return { ...readField(outer.entries), unit: outer.unit, isShare: outer.isShare };
  return readSection(schema, outer.section ?? "")?.fields.get(key) ?? unknown;
}

function fieldBelow(schema: Schema, outer: Field, keys: Path): Field {
  return keys.reduce((field, key) => innerField(schema, field, key), outer);
}

const sectionField = (section: string): Field => ({ ...unknown, section });

/** The length of the path of the map, if a path leads through one whose keys are paths themselves. */
function depthOfPathKeys(schema: Schema, path: Path): number {
  let field = sectionField("scenario");
  return path.findIndex((key) => {
    const outer = field;
    field = innerField(schema, outer, key);
    return outer.role === "path_keys";
  });
}

/** A path through a stage or an update, such as `pathway.stages.2030["assets.roof.size"]`, leads to what that sets. */
function pathBehind(schema: Schema, tree: Tree, path: Path): Path {
  const depth = depthOfPathKeys(schema, path);
  const key = path[depth];
  if (key === undefined || fieldBesidePath(path.slice(0, depth), key)) return path;
  return [...undotted(tree, key), ...path.slice(depth + 1)];
}

export function fieldAt(schema: Schema, tree: Tree, written: Path): Field {
  const path = pathBehind(schema, tree, written);
  const depth = depthOfPathKeys(schema, path);
  if (depth >= 0) return fieldBesidePath(path.slice(0, depth), path[depth] ?? "") ?? unknown;
  const asset = assetOnPath(schema, tree, path);
  if (asset) return fieldBelow(schema, sectionField(asset[0]), asset[1]);
  const [name, ...keys] = path.slice(holderOf(path)?.length ?? Infinity);
  const setting = Object.entries(memberFields).find(([key]) => key === name)?.[1];
  return setting ? fieldBelow(schema, setting, keys) : fieldBelow(schema, sectionField("scenario"), path);
}

/** An asset that overrides one in an extended file may name no type. Its key can then be that of any type. */
export function possibleFieldsAt(schema: Schema, tree: Tree, path: Path): Field[] {
  const asset = assetOnPath(schema, tree, path);
  if (!asset || assetType(schema, asset[0])) return [fieldAt(schema, tree, path)];
  return assetTypes(schema).map(({ name }) => fieldBelow(schema, sectionField(name), asset[1]));
}
