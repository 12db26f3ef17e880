/** Reads the JSON Schema of scenarios as what a form needs to know. */
import { inheritedAssets } from "./parts";
import { isTree, type Path, textAt, type Tree, type Value } from "./tree";

interface Rule {
  anyOf?: { required?: string[] }[];
  not?: Rule;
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
}

export interface Schema {
  definitions: Record<string, SchemaNode>;
}

/** The forms that a value may take. Sections are named by their definition. */
export interface Field {
  help: string;
  /** Of a bare number. */
  unit: string;
  fallback: string;
  number: boolean;
  text: boolean;
  flag: boolean;
  varying: boolean;
  words: string[];
  section?: string;
  listOf?: string;
  /** Of each entry, in a map whose keys the user chooses. */
  entries?: SchemaNode;
}

export interface Section {
  help: string;
  fields: Map<string, Field>;
  required: string[];
  /** One of these has to be given. */
  alternatives: string[];
  /** Whether a key may not stand beside those that are given. */
  isExcluded: (key: string, given: string[]) => boolean;
}

const referred = (node?: SchemaNode) => node?.$ref?.replace("#/definitions/", "");
const keysOf = (rule?: Rule) => rule?.anyOf?.flatMap((choice) => choice.required ?? []) ?? [];

export function readField(node: SchemaNode): Field {
  const [, help = "", unit = "", fallback = ""] =
    /^(.*?)(?: A bare number is in (\S+)\.)?(?: Default: (.*)\.)?$/s.exec(node.description ?? "") ?? [];
  const field: Field = { help, unit, fallback, number: false, text: false, flag: false, varying: false, words: [] };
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

export function readSection(schema: Schema, name: string): Section | undefined {
  const node = Object.hasOwn(schema.definitions, name) ? schema.definitions[name] : undefined;
  if (!node?.properties) return undefined;
  const rules = new Map(Object.entries(node.dependencies ?? {}));
  const alternatives = keysOf(node);
  const excludes = (one: string, other: string) => keysOf(rules.get(one)?.not).includes(other);
  const keys = Object.entries(node.properties).filter(([key]) => key !== "type");
  return {
    help: node.description ?? "",
    fields: new Map(keys.map(([key, field]) => [key, readField(field)])),
    required: node.required ?? [],
    alternatives,
    isExcluded: (key, given) => given.some((other) => excludes(key, other) || excludes(other, key)),
  };
}

/** Where a path enters a section that the schema cannot know without the scenario: its name, and the keys after it. */
function entrance(tree: Tree, path: Path): [string, Path] {
  const [group, kind, member = "", asset = ""] = path;
  const typed = (depth: number): [string, Path] => [textAt(tree, ...path.slice(0, depth), "type"), path.slice(depth)];
  if (group === "assets") return typed(2);
  if (group !== "community" || path.length < 3) return ["scenario", path];
  if (kind === "grid") return ["grid", path.slice(2)];
  if (kind === "each" || kind === "shared") return typed(3);
  const [own, keys] = typed(4);
  return [asset === "tariff" ? "grid" : own || textAt(inheritedAssets(tree, member), asset, "type"), keys];
}

export function fieldAt(schema: Schema, tree: Tree, path: Path): Field {
  const [section, keys] = entrance(tree, path);
  const unknown = readField({});
  return keys.reduce<Field>(
    (outer, key) => {
      if (outer.listOf) return { ...unknown, section: outer.listOf };
      if (outer.entries) return readField(outer.entries);
      return readSection(schema, outer.section ?? "")?.fields.get(key) ?? unknown;
    },
    { ...unknown, section },
  );
}

export function unitText(field: Field, tree: Tree): string {
  const currency = textAt(tree, "economics", "currency") || "EUR";
  return field.unit.replace(/^a$/, "years").replace("currency", () => currency);
}

export function assetTypes(schema: Schema): string[] {
  return Object.values(schema.definitions).flatMap((node) => node.properties?.type?.const ?? []);
}

/** Keys that a form offers even while they are empty. The rest is one choice away. */
const usual: [RegExp, string[]][] = [
  [/^scenario$/, ["name", "time", "economics", "weather"]],
  [/^time$/, ["start", "step", "zone"]],
  [/^economics$/, ["discount_rate", "project_years"]],
  [/^(power|energy|area)_size$|^number_of_pieces$/, ["capex", "life", "max"]],
  [/^limits$/, ["min_autonomy", "min_renewable_share", "max_emissions"]],
  [/^(import|export)$/, ["price", "limit"]],
  [/^(curtail|shift)$/, ["share", "price"]],
  [/^grid$/, ["import", "export"]],
  [/^(source|converter|storage|line)$/, ["size"]],
  [/^bus$/, ["carrier"]],
];

/** The keys to show in a form, in the order of the reference. */
export function shownKeys(name: string, section: Section, value: Value | undefined, added: string[]): string[] {
  const given = isTree(value) ? Object.keys(value).filter((key) => key !== "type") : [];
  const offered = [
    ...(usual.find(([pattern]) => pattern.test(name))?.[1] ?? []).filter((key) => !section.isExcluded(key, given)),
    ...(section.alternatives.some((key) => given.includes(key) || added.includes(key))
      ? []
      : section.alternatives.slice(0, 1)),
  ];
  const wanted = new Set([...section.required, ...given, ...added, ...offered]);
  const known = [...section.fields.keys()].filter((key) => wanted.has(key));
  return [...known, ...given.filter((key) => !section.fields.has(key))];
}
