/** The text is the scenario. Forms change it through its syntax tree, so that comments and order survive. */
import { Document, isAlias, isCollection, isMap, isNode, isScalar, isSeq, Lexer, parseDocument, visit } from "yaml";
import type { Alias, Node, Pair, YAMLMap, YAMLSeq } from "yaml";
import type { Diagnostic } from "../service/types";
import { type Change, isSame, isTree, type Path, type Tree, treeAt, type Value } from "./tree";

export const layout = { lineWidth: 0, flowCollectionPadding: false };

function parsed(text: string): Document {
  return parseDocument(text, { logLevel: "error", merge: true });
}

const plainValue = (node: Node, document: Document) => node.toJS(document) as Value;

/** Gives a tree, or the fault that prevents one. */
export function readScenario(text: string): { tree?: Tree; fault?: Diagnostic } {
  const fault = (message: string, line = 0) => ({ fault: { code: "syntax", message, line } });
  const document = parsed(text);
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

const isMerge = ({ key }: Pair) => isScalar(key) && key.source === "<<";

/** If a map takes this key in through `<<`, all that it takes in is written out, so that the key can change there. */
function writeOutMerge(document: Document, map: YAMLMap, key: string, depth: number): void {
  const merge = map.items.find(isMerge);
  if (!merge || !isNode(merge.value)) return;
  if (![plainValue(merge.value, document)].flat().some((source) => Object.hasOwn(treeAt(source), key))) return;
  const taken = Object.entries(treeAt(plainValue(map, document))).filter(([each]) => !map.has(keyIn(map, each)));
  const pairs = taken.map(([each, value]) => document.createPair(each, nodeFor(document, value, depth + 1)));
  map.items.splice(map.items.indexOf(merge), 1, ...pairs);
}

function apply(document: Document, [path, value]: Change): void {
  if (!isMap(document.contents)) document.contents = document.createNode({}) as Node;
  let parent = document.contents as YAMLMap | YAMLSeq;
  for (const [index, part] of path.entries()) {
    if (isMap(parent)) writeOutMerge(document, parent, part, index);
    const key = keyIn(parent, part);
    const earlier: unknown = parent.get(key, true);
    const put = (node: Node) => {
      if (isNode(earlier)) node.comment = earlier.comment;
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
      const shared = isAlias(earlier) ? plainValue(earlier, document) : null;
      const isCopied = typeof shared === "object" && shared !== null;
      if (value === undefined && !isCopied) return;
      parent = put(nodeFor(document, isCopied ? shared : {}, index + 1)) as YAMLMap | YAMLSeq;
    }
  }
}

/** As with `--set`, a change stays where it is made. An alias becomes a copy if it is changed, or if its anchor is. */
function applyAlone(document: Document, change: Change): void {
  const before = new Map<Alias, Value>();
  visit(document, { Alias: (_key, alias) => void before.set(alias, plainValue(alias, document)) });
  apply(document, change);
  if (before.size === 0) return;
  visit(document, {
    Alias(_key, alias) {
      const value = before.get(alias) ?? null;
      const isIntact = alias.resolve(document) && isSame(plainValue(alias, document), value);
      return isIntact ? undefined : document.createNode(value, { aliasDuplicateObjects: false, flow: true });
    },
  });
}

export function changed(text: string, changes: Change[]): string {
  if (changes.length === 0) return text;
  const document = parsed(text);
  for (const change of changes) (text.includes("&") ? applyAlone : apply)(document, change);
  return document.toString(layout);
}

export function commentsOf(text: string): string[] {
  return [...new Lexer().lex(text)].filter((token) => token.startsWith("#"));
}

/** Renames the last key of each path in its place. A key that the text does not spell out is left alone. */
export function renamed(text: string, names: [Path, string][]): string {
  const document = parsed(text);
  for (const [path, name] of names) {
    let node: unknown = document.contents;
    let key: unknown;
    for (const part of path) {
      key = isMap(node) || isSeq(node) ? keyIn(node, part) : undefined;
      node = isMap(node) || isSeq(node) ? node.get(key, true) : undefined;
    }
    if (isScalar(key)) Object.assign(key, { value: name, source: undefined });
  }
  return document.toString(layout);
}

/** The engine reports a fault in a member's own value at the shared asset's path. This moves it to the member. */
export function placedAtMember(text: string, fault: Diagnostic): Diagnostic {
  const [, community = "", rest] =
    /^(community|communities\.[^.]+)\.(?:each|templates\.[^.]+)(\..+)$/.exec(fault.field ?? "") ?? [];
  if (rest === undefined || (fault.file ?? "scenario.yaml") !== "scenario.yaml") return fault;
  const members: unknown = parsed(text).getIn([...community.split("."), "members"]);
  const lineAt = (offset = 0) => text.slice(0, offset).trimEnd().split("\n").length;
  const { line = 0 } = fault;
  for (const { key, value } of isMap(members) ? members.items : []) {
    if (isScalar(key) && isMap(value) && lineAt(key.range?.[1]) <= line && line <= lineAt(value.range?.[1]))
      return { ...fault, field: `${community}.members.${String(key.value)}${rest}` };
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
