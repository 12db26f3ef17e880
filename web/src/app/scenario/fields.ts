/** Finds the declaration of the key at a path in a scenario. */
import { assetType, assetTypes, gridType } from "./asset-types";
import { type Field, readField, readSection, type Schema } from "./schema";
import { type Path, textAt, type Tree, treeAt } from "./tree";

/** The assets that a member has from `each` and from its template. */
export function inheritedAssets(tree: Tree, member: string): Tree {
  const community = treeAt(tree, "community");
  const template = treeAt(community, "templates", textAt(community, "members", member, "like"));
  const typed = Object.entries(template).filter(([, asset]) => textAt(asset, "type") !== "");
  return { ...treeAt(community, "each"), ...Object.fromEntries(typed) };
}

/** The type of the asset that a path leads into, and the keys below that asset. Undefined outside any asset. */
function assetOnPath(schema: Schema, tree: Tree, path: Path): [string, Path] | undefined {
  const [group, kind, member = "", asset = ""] = path;
  const typed = (depth: number): [string, Path] => [textAt(tree, ...path.slice(0, depth), "type"), path.slice(depth)];
  const grid = gridType(schema)?.name ?? "";
  if (group === "assets") return typed(2);
  if (group !== "community" || path.length < 3) return undefined;
  if (kind === "grid") return [grid, path.slice(2)];
  if (kind === "each" || kind === "shared") return typed(3);
  const [own, keys] = typed(4);
  return [asset === "tariff" ? grid : own || textAt(inheritedAssets(tree, member), asset, "type"), keys];
}

function fieldBelow(schema: Schema, section: string, keys: Path): Field {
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

export function fieldAt(schema: Schema, tree: Tree, path: Path): Field {
  return fieldBelow(schema, ...(assetOnPath(schema, tree, path) ?? ["scenario", path]));
}

/** An asset that overrides one in an extended file may name no type. Its key can then be that of any type. */
export function possibleFieldsAt(schema: Schema, tree: Tree, path: Path): Field[] {
  const asset = assetOnPath(schema, tree, path);
  if (!asset || assetType(schema, asset[0])) return [fieldAt(schema, tree, path)];
  return assetTypes(schema).map(({ name }) => fieldBelow(schema, name, asset[1]));
}
