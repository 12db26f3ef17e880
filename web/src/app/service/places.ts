/** A search over the names of towns. The list comes from the service, so no other host is asked. */
import { gunzipSync, strFromU8 } from "fflate";
import { extent } from "../../numbers";
import { plainLetters } from "../wording";
import { api, send } from "./client";

export interface Place {
  name: string;
  /** A code of two letters. */
  country: string;
  state: string;
  latitude: number;
  longitude: number;
  zone: string;
}

export interface Town extends Place {
  /** Its names without capitals and accents, its own first. */
  spellings: string[];
}

function folded(text: string): string {
  return plainLetters(text)
    .replace(/[ßøłđı]/g, (letter) => ({ ß: "ss", ø: "o", ł: "l", đ: "d", ı: "i" })[letter] ?? "")
    .replace(/[-.'’\s]+/g, " ")
    .trim();
}

/** `scripts/make_place_list.py` describes the table. The largest town comes first. */
export function readTowns(table: string): Town[] {
  return table.split("\n").map((line) => {
    const [name = "", country = "", state = "", latitude, longitude, zone = "", ...others] = line.split("\t");
    const spellings = [folded(name), ...others];
    return { name, country, state, latitude: Number(latitude), longitude: Number(longitude), zone, spellings };
  });
}

let towns: Promise<Town[]> | undefined;

export function loadTowns(): Promise<Town[]> {
  towns ??= send("GET", api`places`)
    .then(async (response) => readTowns(strFromU8(gunzipSync(new Uint8Array(await response.arrayBuffer())))))
    .catch((failure: unknown) => {
      towns = undefined;
      throw failure;
    });
  return towns;
}

const countries = new Intl.DisplayNames("en", { type: "region" });

export function placeLabel({ name, state, country }: Place): string {
  return [name, state, country && countries.of(country)].filter(Boolean).join(", ");
}

/** Degrees by which a larger town may be further away than the nearest, and still name the place. */
const outskirts = 0.1;

/** The coordinates, with the country and the time zone of a town beside them. */
export function placeAt(list: Town[], latitude: number, longitude: number): Place | undefined {
  const squeeze = Math.cos((latitude * Math.PI) / 180);
  const distance = (town: Town) =>
    Math.hypot(town.latitude - latitude, squeeze * (((town.longitude - longitude + 540) % 360) - 180));
  const [least] = extent(list.map(distance));
  const town = list.find((each) => distance(each) <= least + outskirts);
  return town && { ...town, name: `Near ${town.name}`, latitude, longitude };
}

/** Takes a name with a country or a state after a comma, or a latitude and a longitude. */
export function findPlaces(list: Town[], query: string, most = 8): Place[] {
  const [, north, east] = /^\s*(-?\d+(?:\.\d+)?)\s*[,; ]\s*(-?\d+(?:\.\d+)?)\s*$/.exec(query) ?? [];
  const [latitude, longitude] = [Number(north), Number(east)];
  if (north) {
    const place = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && placeAt(list, latitude, longitude);
    return place ? [place] : [];
  }
  const [name = "", ...regions] = query.split(",").map(folded);
  if (name.length < 2) return [];
  const isInRegion = ({ state, country }: Town) =>
    regions.every((region) =>
      [state, country, countries.of(country) ?? ""].some((each) => folded(each).startsWith(region)),
    );
  // A whole name comes before the start of one, and among these the larger town comes first.
  const starting = list.filter(({ spellings }) => spellings.some((each) => each.startsWith(name))).filter(isInRegion);
  const whole = starting.filter(({ spellings }) => spellings.includes(name));
  const own = starting.filter(({ spellings }) => spellings[0]?.startsWith(name));
  return [...new Set([...whole, ...own, ...starting])].slice(0, most);
}

/** The country of a time zone's largest town. It is empty for a zone such as UTC. */
export function countryOf(list: Town[], zone: string): string {
  return list.find((town) => town.zone === zone)?.country ?? "";
}
