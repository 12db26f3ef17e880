/** The text is the scenario. Forms change it through its syntax tree, so that comments and order survive. */
import { Document, isAlias, isCollection, isMap, isNode, isScalar, isSeq, parseDocument, visit } from "yaml";
import type { Node, YAMLMap, YAMLSeq } from "yaml";
import type { Diagnostic } from "../service/types";
import { isTree, type Path, type Tree, type Value } from "./tree";

/** `undefined` removes the key. */
export type Change = [Path, Value | undefined];

export const layout = { lineWidth: 0, flowCollectionPadding: false };

/** Gives a tree, or the fault that prevents one. */
export function readScenario(text: string): { tree?: Tree; fault?: Diagnostic } {
  const fault = (message: string, line = 0) => ({ fault: { code: "syntax", message, line } });
  const document = parseDocument(text, { logLevel: "error" });
  const [error] = document.errors;
  if (error) return fault(error.message.replace(/ at line \d+[^]*/, "."), error.linePos?.[0].line);
  try {
    // The round trip refuses an alias that contains itself.
    const tree: unknown = JSON.parse(JSON.stringify(document.toJS() ?? {}));
    return isTree(tree) ? { tree } : fault("A scenario has to be a map with buses and assets.", 1);
  } catch {
    return fault("An alias has no anchor, contains itself, or is repeated too often.");
  }
}

/** Keys such as 2030 are numbers in the syntax tree, and texts in a path. */
function keyIn(parent: YAMLMap | YAMLSeq, key: string): unknown {
  if (isSeq(parent)) return Number(key);
  return parent.items.find((pair) => isScalar(pair.key) && String(pair.key.value) === key)?.key ?? key;
}

function nodeFor(document: Document, value: Value, depth: number): Node {
  const node = document.createNode(value, { aliasDuplicateObjects: false });
  // As in the examples: an asset has a line for each key, and what lies deeper stays on its line.
  visit(node, {
    Collection(_key, collection, ancestors) {
      collection.flow = isSeq(collection) || depth + ancestors.filter(isCollection).length > 2;
    },
  });
  return node;
}

function apply(document: Document, [path, value]: Change): void {
  if (!isMap(document.contents)) document.contents = document.createNode({}) as Node;
  let parent = document.contents as YAMLMap | YAMLSeq;
  for (const [index, part] of path.entries()) {
    const key = keyIn(parent, part);
    const earlier: unknown = parent.get(key, true);
    const put = (node: Node) => {
      if (isNode(earlier)) node.comment = earlier.comment;
      if (isScalar(earlier) || isCollection(earlier)) Object.assign(node, { anchor: earlier.anchor });
      if (parent.items.length === 0 && index < 2) parent.flow = false;
      parent.set(typeof key === "string" ? document.createNode(key) : key, node);
      return node;
    };
    if (index === path.length - 1) {
      if (value === undefined) parent.delete(key);
      else put(nodeFor(document, value, path.length));
    } else if (isMap(earlier) || isSeq(earlier)) {
      parent = earlier;
    } else {
      // An alias becomes a copy, so that the change stays where it was made.
      const shared: unknown = isAlias(earlier) ? earlier.resolve(document)?.toJS(document) : undefined;
      if (value === undefined && !isTree(shared)) return;
      parent = put(nodeFor(document, isTree(shared) ? shared : {}, index + 1)) as YAMLMap;
    }
  }
}

/** Writes out each alias whose anchor was removed. */
function keepAliases(document: Document, before: Document): void {
  visit(document, {
    Alias(_key, alias) {
      if (alias.resolve(document)) return undefined;
      let value: unknown = null;
      visit(before, {
        Value(_place, node) {
          if (node.anchor === alias.source) value = node.toJS(before);
        },
      });
      return document.createNode(value);
    },
  });
}

export function changed(text: string, changes: Change[]): string {
  const document: Document = parseDocument(text);
  for (const change of changes) apply(document, change);
  if (text.includes("&")) keepAliases(document, parseDocument(text));
  return document.toString(layout);
}

/** Renames the last key of a path in its place. */
export function renamed(text: string, path: Path, name: string): string {
  const document: Document = parseDocument(text);
  let node: unknown = document.contents;
  let key: unknown;
  for (const part of path) {
    if (!isMap(node) && !isSeq(node)) return text;
    key = keyIn(node, part);
    node = node.get(key, true);
  }
  if (isScalar(key)) Object.assign(key, { value: name, source: undefined });
  return document.toString(layout);
}

/** The engine reports a fault in a member's own value at the shared asset's path. This moves it to the member. */
export function placedAtMember(text: string, fault: Diagnostic): Diagnostic {
  const [, rest] = /^community\.(?:each|templates\.[^.]+)(\..+)$/.exec(fault.field ?? "") ?? [];
  if (rest === undefined) return fault;
  const members: unknown = parseDocument(text).getIn(["community", "members"]);
  const lineAt = (offset = 0) => text.slice(0, offset).trimEnd().split("\n").length;
  const { line = 0 } = fault;
  for (const { key, value } of isMap(members) ? members.items : []) {
    if (isScalar(key) && isMap(value) && lineAt(key.range?.[1]) <= line && line <= lineAt(value.range?.[1]))
      return { ...fault, field: `community.members.${String(key.value)}${rest}` };
  }
  return fault;
}

/** A value on one line, as an input shows it. */
export function inline(value: Value | undefined): string {
  if (value === undefined || value === null) return "";
  if (typeof value !== "object") return String(value);
  return new Document(value, { flow: true }).toString(layout).trim();
}

/** Parses what the user typed. Anything unfinished is kept as text, and the check then says what is wrong with it. */
export function typed(input: string): Value | undefined {
  const text = input.trim();
  if (text === "") return undefined;
  if (/^-?(0|[1-9]\d*)?(\.\d+)?(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
  if (text === "true" || text === "false") return text === "true";
  return /^[[{]/.test(text) ? (readScenario(`value: ${text}`).tree?.value ?? text) : text;
}
