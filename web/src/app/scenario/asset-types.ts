/** The asset types, as the schema declares them. Nothing else in the application knows a type by its name. */
import { labelFor } from "../wording";
import { type AssetAnnotation, type Direction, readSection, type Schema, type Section } from "./schema";
import { dotted, type Path } from "./tree";

/** A key that joins an asset to a bus. */
export interface BusKey {
  /** Below the asset. */
  path: Path;
  direction: Exclude<Direction, "none">;
  /** If true, it holds a map whose keys are buses. Otherwise its value is one bus. */
  isMap: boolean;
}

export interface AssetType extends AssetAnnotation {
  name: string;
  label: string;
  section: Section;
  busKeys: BusKey[];
  /** The keys of its input and output, if it has to stand between two buses. */
  ends?: [string, string];
  /** The key of its only bus, if it can stand on one. A community fills that in for its members. */
  home?: BusKey;
}

function busKeysOf(schema: Schema, section: Section | undefined, outer: Path): BusKey[] {
  return [...(section?.fields ?? [])].flatMap(([key, { bus, entries, section: inner, varying }]): BusKey[] => {
    const path = [...outer, key];
    if (bus) return bus === "none" ? [] : [{ path, direction: bus, isMap: entries !== undefined }];
    return inner && !varying ? busKeysOf(schema, readSection(schema, inner), path) : [];
  });
}

function readTypes(schema: Schema): AssetType[] {
  return Object.entries(schema.definitions).flatMap(([name, { "x-asset": annotation }]): AssetType[] => {
    const section = annotation && readSection(schema, name);
    if (!annotation || !section) return [];
    const busKeys = busKeysOf(schema, section, []);
    const [input, output] = ["draws", "feeds"].map(
      (wanted) =>
        busKeys.find(({ path, direction }) => direction === wanted && section.required.includes(dotted(path)))?.path[0],
    );
    const place = input && output ? { ends: [input, output] satisfies [string, string] } : { home: busKeys[0] };
    return [{ ...annotation, name, label: annotation.label ?? labelFor(name), section, busKeys, ...place }];
  });
}

const typesBySchema = new WeakMap<Schema, AssetType[]>();

/** In the order of the reference. */
export function assetTypes(schema: Schema): AssetType[] {
  const types = typesBySchema.get(schema) ?? readTypes(schema);
  typesBySchema.set(schema, types);
  return types;
}

export function assetType(schema: Schema, name: string): AssetType | undefined {
  return assetTypes(schema).find((type) => type.name === name);
}

/** The type of a community's `grid` and of a member's `tariff`, which name none. */
export function gridType(schema: Schema): AssetType | undefined {
  return assetTypes(schema).find(({ category }) => category === "grid");
}

/** The choices of a menu that adds an asset. A member's assets are not part of the feeder. */
export function typeChoices(schema: Schema, isForMember = false): [string, string][] {
  return assetTypes(schema).flatMap(({ name, label, needs_feeder: needsFeeder }): [string, string][] =>
    isForMember && needsFeeder ? [] : [[name, label]],
  );
}
