/** The objects that the service sends and accepts, as `src/service/openapi.yaml` defines them. */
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
  draft?: boolean;
}

export interface Job {
  id: string;
  name?: string;
  command: string;
  options?: Options;
  scenario_id?: string;
  revision?: number;
  state: "queued" | "running" | "done" | "failed" | "cancelled";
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
