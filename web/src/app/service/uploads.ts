import { api, get, send } from "./client";
import type { Upload } from "./types";

async function holds(upload: Upload, content: Blob): Promise<boolean> {
  if (upload.bytes !== content.size) return false;
  const stored = new Uint8Array(await (await send("GET", api`uploads/${upload.name}`)).arrayBuffer());
  return new Uint8Array(await content.arrayBuffer()).every((byte, index) => byte === stored[index]);
}

/** Returns the name that the file is stored under. It never replaces an upload, since scenarios may use that. */
export async function storeFile(wanted: string, content: Blob): Promise<string> {
  const uploads = await get<Upload[]>(api`uploads`);
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? wanted : wanted.replace(/(\.[^.]*)?$/, `-${copy}$1`);
    const taken = uploads.find((upload) => upload.name === name);
    if (!taken) await send("PUT", api`uploads/${name}`, content);
    if (!taken || (await holds(taken, content))) return name;
  }
}
