/** The committed JSON Schema, which a test of the engine keeps equal to what the service sends. */
import { readFileSync } from "node:fs";
import type { Schema } from "../src/app/scenario/schema";

export const schema = JSON.parse(
  readFileSync(new URL("../../docs/scenario.schema.json", import.meta.url), "utf8"),
) as Schema;
