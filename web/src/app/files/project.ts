/** Takes in scenarios together with their data. An upload may get another name, and the scenarios then follow it. */
import { type UnzipFileInfo, unzipSync } from "fflate";
import { sum } from "../../numbers";
import { changed, readScenario } from "../scenario/text";
import { type Change, dotted, leaves, type Value } from "../scenario/tree";
import { escapeRegExp } from "../wording";

/** The bytes of each file by its path, with `/` between folders. */
export type Project = Map<string, Uint8Array<ArrayBuffer>>;
/** Stores a file under a name like the wanted one, and gives that name. */
type Store = (wanted: string, content: Blob) => Promise<string>;

const mostUnpacked = { bytes: 256e6, files: 1000 };

const isScenario = (path: string) => /\.ya?ml$/i.test(path);
const fileName = (path: string) => path.slice(path.lastIndexOf("/") + 1);

/** Undefined unless the file is a zip archive with a scenario in it. Other archives are data files. */
function unpacked(name: string, bytes: Uint8Array): Project | undefined {
  if (!/\.zip$/i.test(name)) return undefined;
  const isContent = (path: string) => !/(^|\/)(\.|__MACOSX\/|$)/.test(path);
  const sizes = new Map<string, number>();
  try {
    const note = ({ name: path, originalSize }: UnzipFileInfo) => {
      sizes.set(path, originalSize);
      return false;
    };
    unzipSync(bytes, { filter: note });
  } catch {
    return undefined; // The reader of data files says what is wrong with it.
  }
  if (![...sizes.keys()].filter(isContent).some(isScenario)) return undefined;
  if (sizes.size > mostUnpacked.files || sum(sizes.values()) > mostUnpacked.bytes)
    throw new Error(
      `${name} is past the limit of ${mostUnpacked.files} files or ${mostUnpacked.bytes / 1e6} MB unpacked.`,
    );
  return new Map(Object.entries(unzipSync(bytes, { filter: (entry) => isContent(entry.name) }))) as Project;
}

export async function gathered(files: File[]): Promise<Project> {
  const project: Project = new Map();
  for (const file of files) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const entries = unpacked(file.name, bytes);
    // Each archive gets a folder, since two of them may hold different files of one name.
    for (const [path, content] of entries ?? []) project.set(`${file.name}/${path}`, content);
    if (!entries) project.set(file.name, bytes);
  }
  return project;
}

function decoded(bytes: Uint8Array): string {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

class Importer {
  /** The name that each file is stored under. */
  readonly stored = new Map<string, Promise<string>>();

  constructor(
    private readonly project: Project,
    private readonly store: Store,
  ) {}

  /** The files that a text in the file `owner` names. Files that were dropped singly have lost their folders. */
  named(owner: string, text: string): string[] {
    const folders = owner.split("/").slice(0, -1);
    const parts = folders.length === 0 ? [fileName(text)] : [...folders, ...text.split("/")];
    const path = parts.reduce<string[]>(
      (kept, part) => (part === ".." ? kept.slice(0, -1) : part === "." ? kept : [...kept, part]),
      [],
    );
    const pattern = path.join("/").split("*").map(escapeRegExp);
    const matcher = new RegExp(`^${pattern.join("[^/]*")}$`);
    return text.includes(".")
      ? [...this.project.keys()].filter((each) => each !== owner && matcher.test(each)).sort()
      : [];
  }

  textOf(path: string): string {
    return decoded(this.project.get(path) ?? new Uint8Array());
  }

  fields(path: string) {
    return leaves(readScenario(this.textOf(path)).tree ?? {}).filter(
      (leaf) => !["name", "description"].includes(dotted(leaf.path)),
    );
  }

  /** The text of a scenario, with the names that its files are stored under. `chain` holds the files that led to it. */
  async relinked(path: string, chain: string[] = []): Promise<string> {
    const changes: Change[] = [];
    for (const { path: field, value } of this.fields(path)) {
      const names: Value[] = [];
      for (const each of [value].flat()) {
        const files = typeof each === "string" ? this.named(path, each).filter((file) => !chain.includes(file)) : [];
        for (const file of files) names.push(await this.upload(file, field.at(-1), [...chain, path]));
        if (files.length === 0) names.push(each);
      }
      const next = Array.isArray(value) || names.length > 1 ? names : (names[0] ?? null);
      if (JSON.stringify(next) !== JSON.stringify(value)) changes.push([field, next]);
    }
    return changed(this.textOf(path), changes);
  }

  /** The cells of a table of members may name files too. */
  private async relinkedTable(path: string): Promise<string | undefined> {
    const cells = this.textOf(path).split(/([,;\t|"\r\n])/);
    let hasChanged = false;
    for (const [index, cell] of cells.entries()) {
      const [file, other] = this.named(path, cell.trim());
      if (file !== undefined && other === undefined) cells[index] = await this.upload(file);
      hasChanged ||= cells[index] !== cell;
    }
    return hasChanged ? cells.join("") : undefined;
  }

  /** `key` is the one that names the file. */
  upload(path: string, key?: string, chain: string[] = []): Promise<string> {
    const send = async () => {
      const isTable = key === "table" && /\.(csv|tsv|txt)$/i.test(path);
      const text = isScenario(path)
        ? await this.relinked(path, chain)
        : isTable
          ? await this.relinkedTable(path)
          : undefined;
      return this.store(fileName(path), new Blob([text ?? this.project.get(path) ?? ""]));
    };
    const name = this.stored.get(path) ?? send();
    this.stored.set(path, name);
    return name;
  }
}

export interface Imported {
  /** Those that no other scenario extends. */
  scenarios: { name: string; text: string }[];
  /** The uploads that no scenario names. */
  unused: string[];
}

export async function importProject(project: Project, store: Store): Promise<Imported> {
  const importer = new Importer(project, store);
  const all = [...project.keys()].filter(isScenario);
  const inner = all.flatMap((path) =>
    importer
      .fields(path)
      .flatMap(({ value }) =>
        [value].flat().flatMap((each) => (typeof each === "string" ? importer.named(path, each) : [])),
      ),
  );
  const outer = all.filter((path) => !inner.includes(path));
  const imported: Imported = { scenarios: [], unused: [] };
  for (const path of outer.length > 0 ? outer : all.slice(0, 1))
    imported.scenarios.push({ name: fileName(path), text: await importer.relinked(path) });
  for (const path of project.keys())
    if (!isScenario(path) && !importer.stored.has(path)) imported.unused.push(await importer.upload(path));
  return imported;
}
