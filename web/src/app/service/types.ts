/** The objects that the service sends and accepts, as `src/service/openapi.yaml` defines them. */
import type { Tree } from "../scenario/tree";
import type { Options } from "./command-table";

export type { CommandName, CommandOptions, Options } from "./command-table";

export interface Diagnostic {
  code: string;
  message: string;
  file?: string;
  /** From 1, or 0 if it concerns no line. */
  line?: number;
  field?: string;
  fix?: string;
}

export interface Session {
  name: string;
  csrf?: string;
}

export interface Token {
  id: string;
  name: string;
  created: string;
  token?: string;
}

export interface Upload {
  name: string;
  bytes: number;
  created: string;
  hash?: string;
}

/** An account from the sign-up also has a quota of solver time. */
export interface Quotas {
  stored_bytes?: number;
  seconds_a_day?: number;
}

export interface Usage {
  stored_bytes: number;
  seconds_today?: number;
}

/** The keys that stand beside `file` in a scenario and say how it is read. */
export interface Reading {
  column?: string;
  zone?: string;
  stamps?: string;
  date_order?: string;
  decimal?: string;
  separator?: string;
  sheet?: string;
  unit?: string;
  missing?: string[];
  cumulative?: boolean;
}

export interface FileSummary {
  format?: string;
  rows?: number;
  step_minutes?: number | null;
  first?: string | null;
  end?: string | null;
  unit?: string | null;
  /** A weather file counts them for each variable. */
  missing?: number | Record<string, number>;
  energy?: number | null;
  peak?: number | null;
  /** These two are in the unit of the file. */
  sum?: number | null;
  mean?: number | null;
  poa?: number | null;
  ghi?: number | null;
  mean_temperature?: number | null;
  mean_wind_speed?: number | null;
  latitude?: number | null;
  longitude?: number | null;
  typical?: boolean;
}

export interface PreviewLine {
  name: string;
  unit: string;
  mean: (number | null)[];
  min: (number | null)[];
  max: (number | null)[];
}

export interface Preview {
  kind: "series" | "weather";
  columns: { key: string; title: string }[];
  errors: Diagnostic[];
  warnings: Diagnostic[];
  text?: string;
  summary?: FileSummary;
  chart?: { times: number[]; stamped: boolean; lines: PreviewLine[] };
}

export interface StoredScenario {
  id: string;
  name: string;
  revision: number;
  changed: string;
  text?: string;
}

export interface Revision {
  revision: number;
  created: string;
}

export interface Validation {
  valid: boolean;
  errors: Diagnostic[];
  warnings: Diagnostic[];
  text?: string;
}

export interface Summary {
  status?: string;
  currency?: string;
  annual_cost?: number | null;
  profit?: number | null;
  objective?: number | null;
  gap?: number | null;
  time?: { start: string; steps: number; step_minutes: number } | null;
  finance?: Record<string, unknown> | null;
  costs?: Record<string, number> | null;
  members?: Record<string, unknown> | null;
  sizes?: Record<string, number> | null;
  kpis?: Record<string, number | null> | null;
  assets?: Record<string, { type: string }> | null;
}

export interface JobRequest {
  command: string;
  scenario?: string;
  scenario_id?: string;
  revision?: number;
  name?: string;
  options?: Options;
  files?: Record<string, string>;
  draft?: boolean;
  keep_alive?: number;
}

/** What a job has read. */
export interface JobInputs {
  /** Merged over the files that it extends. It is absent if it cannot be read. */
  scenario?: Tree;
  /** The hash of each file. */
  files: Record<string, string>;
  /** The files that have been replaced or deleted since. */
  outdated: string[];
}

export interface Job {
  id: string;
  name?: string;
  command: string;
  options?: Options;
  scenario_id?: string;
  revision?: number;
  state: "queued" | "running" | "done" | "failed" | "cancelled";
  /** It is cancelled, and is still handing in what it has found. */
  finishing?: boolean;
  created: string;
  seconds?: number;
  progress?: {
    phase?: string;
    gap?: number | null;
    objective?: number;
    seconds?: number;
    points?: number;
    points_done?: number;
  };
  summary?: Summary;
  usable?: boolean;
  text?: string;
  files?: string[];
  errors?: Diagnostic[];
  warnings?: Diagnostic[];
  causes?: Diagnostic[];
}
