/** Asks the service how a file is read, and chooses among its columns where the user has not. */
import { columnTitle, type Content, type DataFile, givenSettings, likelyColumn } from "../scenario/data-file";
import { api, call } from "../service/client";
import { countryOf, loadTowns } from "../service/places";
import type { Preview, Reading } from "../service/types";

export type Wishes = Reading & { kind?: string };

/** `content` is what the file is wanted for, if that is known. */
export async function readFile(name: string, zone: string, wishes: Wishes, content?: Content): Promise<DataFile> {
  const { kind = content && (content === "weather" ? content : "series"), ...rest } = wishes;
  const reading = givenSettings(rest);
  const ask = (keys: Reading) =>
    call<Preview>("POST", api`uploads/${name}/preview`, { kind, scenario_zone: zone, ...keys });
  const preview = await ask(reading);
  if (reading.column || preview.columns.length < 2) return { name, reading, preview };
  const country = countryOf(await loadTowns(), zone);
  const chosen = { column: likelyColumn(preview.columns, content, country, columnTitle(preview))?.key, ...reading };
  return { name, reading: chosen, preview: await ask(chosen) };
}
