/** What a data file holds, as far as its unit and the words in its titles tell. */
import { largestFirst } from "../../numbers";
import type { FileSummary, Preview, Reading } from "../service/types";
import { plainLetters } from "../wording";
import type { FileInput } from "./schema";
import type { Tree } from "./tree";

export interface DataFile {
  name: string;
  reading: Reading;
  preview: Preview;
}

export type Content = FileInput["kind"] | "weather";

/** The settings that are not left empty. */
export function givenSettings(reading: Reading): Reading & Tree {
  return Object.fromEntries(Object.entries(reading).filter(([, value]) => Boolean(value)));
}

const folded = (text: string) => plainLetters(text).replaceAll("_", " ");
const anyOf = (words: string) => new RegExp(words.replaceAll(" ", "|").replaceAll("^", "\\b").replaceAll("$", "\\b"));

/** In these lists, ^ and $ mark the ends of a word. */
const words = {
  index: anyOf(
    "weekday wochentag ^day.of.week ^(hour|stunde|month|monat|year|period|interval|index|id)$(?!.*wh?$) status quality flag",
  ),
  other: anyOf("temperat lampotila °c kvar reactive blind volt residual pumpspeicher"),
  generation: anyOf(
    "generat erzeug einspeis feed.?in export inje[ck]t produ[ck] produz immess ^pv$ solar ^wind nuclear renewable " +
      "roof yield ertrag received returned terug ^sold$ output ^b1$ 2\\.(8|29)\\.",
  ),
  load: anyOf(
    "^load demand consum consomm verbrau verbruik bezug last$ lastgang import offtake afname prelev delivered usage " +
      "kulutus forbru bought ^grid ^e1$ 1\\.(8|29)\\. ^h(0|25)$",
  ),
  price: anyOf("price preis prix precio prezzo prijs ^pris spot tarif ^lbmp /[kmg]wh"),
  flow: anyOf("flow discharge abfluss m3/s ^cfs$"),
};

/** A column for one of the country's bidding zones has its name or its code in the title. */
function namesCountry(title: string, country: string): number {
  if (country === "") return 0;
  const names = ["en", "de", "fr", "es"].map((language) =>
    new Intl.DisplayNames(language, { type: "region" }).of(country),
  );
  if (names.some((name) => name && folded(title).includes(folded(name)))) return 2;
  return Number(new RegExp(`\\b${country}\\d?\\b`).test(title));
}

function fitness(title: string, content: Content | undefined): number {
  const has = (kind: keyof typeof words) => Number(words[kind].test(folded(title)));
  const fits = {
    load: 5 * has("load") - 8 * has("generation") - 8 * has("price"),
    price: 4 * has("price"),
    availability: 3 * has("generation"),
    flow: 3 * has("flow"),
    weather: 0,
  };
  return (
    (content ? fits[content] : Math.max(fits.load, fits.price - 8 * has("generation"))) -
    20 * has("index") -
    10 * has("other")
  );
}

/** `chosen` is the title of the reader's own choice, which only the user's country overrules. */
export function likelyColumn(
  columns: Preview["columns"],
  content: Content | undefined,
  country: string,
  chosen?: string,
) {
  const score = ({ title }: { title: string }) =>
    fitness(title, content) + 2 * namesCountry(title, country) + Number(title === chosen);
  return largestFirst(columns, score)[0];
}

export function columnTitle({ chart }: Preview): string {
  return chart?.lines[0]?.name ?? "";
}

/** Undefined for a unit that leaves the content open, as one of power does. */
export function contentByUnit(unit: string): Content | undefined {
  if (/\/[kMG]?Wh/i.test(unit)) return "price";
  return /^(cfs|m3\/|l\/)/.test(unit) ? "flow" : undefined;
}

/** Undefined if the file is none of the things that a scenario takes. */
export function contentOf({ name, preview }: DataFile): Content | undefined {
  const unit = preview.summary?.unit ?? "";
  const title = folded(columnTitle(preview));
  if (preview.kind === "weather") return "weather";
  if (!preview.summary || words.index.test(title) || words.other.test(title)) return undefined;
  const certain = contentByUnit(unit);
  if (certain) return certain;
  if (unit !== "" && typeof preview.summary.energy !== "number") return undefined;
  const named = (text: string): Content | undefined =>
    !unit && words.price.test(text)
      ? "price"
      : words.generation.test(text)
        ? "availability"
        : words.load.test(text)
          ? "load"
          : undefined;
  return (
    named(title) ??
    // In the name of a file, "export" is only what was done to it.
    named(folded(name).replaceAll("export", "")) ??
    "load"
  );
}

/** Whether a file is a standard load profile, which has a shape for each kind of day but no dates and no unit. */
export function isProfile(summary: FileSummary = {}): boolean {
  return summary.format?.startsWith("BDEW") ?? false;
}

/** Without stamps, only the number of rows tells a year of quarter hours from four years of hours. */
export function stepOfYear({ rows = 0 }: FileSummary): number | undefined {
  return [15, 30, 60].find((step) => [365, 366].includes((rows * step) / 1440));
}
