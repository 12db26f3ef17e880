/** Reads the JSON Schema of scenarios as what a form needs to know. */
import type { Category } from "../../document";
import { isTree, type Tree, type Value } from "./tree";

interface Rule {
  anyOf?: { required?: string[] }[];
  not?: Rule;
}

/** Which way energy goes between an asset and the bus that a key names. */
export type Direction = "draws" | "feeds" | "both" | "none";

/** What a key stands for. `FieldRole` in `src/core/schema/fields.hpp` explains each. */
export type Role = "size" | "orientation" | "asset_names" | "asset_keys" | "path_keys" | "path_keys_by_name";

/** A series of an asset that a file can fill. */
export interface FileInput {
  /** Below the asset, with dots. */
  path: string;
  label: string;
  kind: "load" | "price" | "availability" | "flow";
  /** A flag of the asset. If it is true, the series is not offered. */
  unless?: string;
}

/** What the engine declares about an asset type, in `AssetType` and `Presentation`. */
export interface AssetAnnotation {
  category: Category;
  /** The core type behind a preset. */
  core?: string;
  label?: string;
  icon?: string;
  colour?: string;
  /** The asset's card shows the first of these keys that is given. */
  card_keys: string[];
  /** The keys of a newly added asset, without its buses. */
  starter: Tree;
  file_inputs?: FileInput[];
  /** The carrier that the bus of each of these keys has to have. */
  carriers?: Record<string, string>;
  /** A newly added asset gets buses with voltages, and the section `network`. */
  needs_feeder?: boolean;
}

export interface SchemaNode {
  $ref?: string;
  type?: string | string[];
  const?: string;
  description?: string;
  enum?: string[];
  anyOf?: SchemaNode[];
  items?: SchemaNode;
  required?: string[];
  properties?: Record<string, SchemaNode>;
  additionalProperties?: SchemaNode | boolean;
  dependencies?: Record<string, Rule>;
  "x-asset"?: AssetAnnotation;
  "x-bus"?: Direction;
  "x-keys"?: string[];
  "x-per"?: string;
  "x-role"?: Role;
  "x-share"?: boolean;
  "x-usual"?: string[];
}

export interface Schema {
  definitions: Record<string, SchemaNode>;
  /** The words by which each carrier is known. */
  "x-carriers"?: Record<string, string[]>;
}

/** The forms that a value may take. Sections are named by their definition. */
export interface Field {
  help: string;
  /** The unit of a bare number. */
  unit: string;
  /** A bare number is a fraction, and a percentage needs its sign. */
  isShare: boolean;
  /** "a" or "h", if the number is a rate. */
  per?: string;
  fallback: string;
  number: boolean;
  whole: boolean;
  text: boolean;
  flag: boolean;
  varying: boolean;
  words: string[];
  section?: string;
  listOf?: string;
  /** The form of each entry, in a map whose keys the user chooses. */
  entries?: SchemaNode;
  /** Set if the value names a bus, or if the keys of its `entries` do. */
  bus?: Direction;
  role?: Role;
  /** The only keys that a map without a section takes. */
  keys?: string[];
}

export interface Section {
  help: string;
  fields: Map<string, Field>;
  required: string[];
  /** One of these has to be given. */
  alternatives: string[];
  /** A form shows these keys even while they are empty. */
  usual: string[];
  /** Whether a key may not stand beside those that are given. */
  isExcluded: (key: string, given: string[]) => boolean;
}

const referred = (node?: SchemaNode) => node?.$ref?.replace("#/definitions/", "");
const keysOf = (rule?: Rule) => rule?.anyOf?.flatMap((choice) => choice.required ?? []) ?? [];

export function readField(node: SchemaNode): Field {
  const [, help = "", unit = "", fallback = ""] =
    /^(.*?)(?: A bare number is in (\S+)\.)?(?: Default: (.*)\.)?$/s.exec(node.description ?? "") ?? [];
  const field: Field = {
    help,
    unit,
    isShare: node["x-share"] ?? false,
    per: node["x-per"],
    fallback,
    number: false,
    whole: node.anyOf?.some(({ type }) => type === "integer") ?? false,
    text: false,
    flag: false,
    varying: false,
    words: [],
    bus: node["x-bus"],
    role: node["x-role"],
    keys: node["x-keys"],
  };
  for (const form of node.anyOf ?? []) {
    const name = referred(form);
    if (form.enum) field.words = form.enum;
    else if (name === "varying") Object.assign(field, { varying: true, section: "series" });
    else if (name === "quantity" || form.type === "number" || form.type === "integer") field.number = true;
    else if (name !== undefined && name !== "numbers") field.section = name;
    else if (form.type === "boolean") field.flag = true;
    else if (form.type === "array") field.listOf = referred(form.items);
    else if (typeof form.additionalProperties === "object") field.entries = form.additionalProperties;
    else if (Array.isArray(form.type) && form.type.includes("string")) field.text = true;
  }
  return field;
}

function sectionOf(node: SchemaNode): Section {
  const rules = new Map(Object.entries(node.dependencies ?? {}));
  const alternatives = keysOf(node);
  const excludes = (one: string, other: string) => keysOf(rules.get(one)?.not).includes(other);
  const keys = Object.entries(node.properties ?? {}).filter(([key]) => key !== "type");
  return {
    help: node.description ?? "",
    fields: new Map(keys.map(([key, field]) => [key, readField(field)])),
    required: node.required ?? [],
    alternatives,
    usual: node["x-usual"] ?? [],
    isExcluded: (key, given) => given.some((other) => excludes(key, other) || excludes(other, key)),
  };
}

const sectionsByNode = new WeakMap<SchemaNode, Section>();

export function readSection(schema: Schema, name: string): Section | undefined {
  const node = Object.hasOwn(schema.definitions, name) ? schema.definitions[name] : undefined;
  if (!node?.properties) return undefined;
  const section = sectionsByNode.get(node) ?? sectionOf(node);
  sectionsByNode.set(node, section);
  return section;
}

/** The keys to show in a form, in the order of the reference. */
export function shownKeys(section: Section, value: Value | undefined, added: string[]): string[] {
  const given = isTree(value) ? Object.keys(value).filter((key) => key !== "type") : [];
  const offered = [
    ...section.usual.filter((key) => !section.isExcluded(key, given)),
    ...(section.alternatives.some((key) => given.includes(key) || added.includes(key))
      ? []
      : section.alternatives.slice(0, 1)),
  ];
  const wanted = new Set([...section.required, ...given, ...added, ...offered]);
  const known = [...section.fields.keys()].filter((key) => wanted.has(key));
  return [...known, ...given.filter((key) => !section.fields.has(key))];
}
