/** Writes the scenario of one building with PV and a battery, from the answers on the page for a first start. */
import { at } from "../../numbers";
import { freeName } from "../wording";
import { day, minute } from "./clock";
import type { Content, DataFile } from "./data-file";
import { lacksUnit, placement, type Target, weatherTarget } from "./file-use";
import { type HorizonChoices, type HorizonPlan, type PlacedFile, planHorizon, spanOf } from "./horizon";
import type { Schema } from "./schema";
import { changed } from "./text";
import { type Change, isSame, type Tree, valueAt, withChanges } from "./tree";

export type Role = "demand" | "import" | "export" | "weather";

export const roleTargets: Record<Role, Target> = {
  demand: { label: "Electricity that the site uses", path: ["assets", "building", "power"], content: "load" },
  import: { label: "Prices for what it buys", path: ["assets", "utility", "import", "price"], content: "price" },
  export: { label: "Prices for what it feeds in", path: ["assets", "utility", "export", "price"], content: "price" },
  weather: weatherTarget,
};

export function roleFor(content: Content | undefined): Role | undefined {
  return content === "load" ? "demand" : content === "price" ? "import" : content === "weather" ? content : undefined;
}

/** The numbers are as the user typed them, in the units that `siteTree` gives them. */
export const usualAnswers = {
  name: "My site",
  currency: "EUR",
  shape: "shop",
  consumption: "",
  price: "",
  surcharge: "",
  feedIn: "",
  peakCharge: "0",
  standingCharge: "0",
  area: "",
  tilt: "25",
  azimuth: "",
  pvCapex: "850",
  pvOpex: "15",
  batteryCapex: "325",
  interest: "5",
};

export type Answers = typeof usualAnswers;

export interface Location {
  latitude: number;
  longitude: number;
  zone: string;
}

function siteTree(answers: Answers, { latitude, longitude, zone }: Location, hasPriceFile: boolean): Tree {
  const { currency } = answers;
  const amount = (key: keyof Answers, unit: string) => `${Number(answers[key])} ${unit}`;
  const ifAny = (name: string, key: keyof Answers, unit: string) =>
    Number(answers[key]) ? { [name]: amount(key, unit) } : {};
  const bus = "power";
  return {
    format: 1,
    name: answers.name,
    time: { start: "2025-01-01", step: "1 h", zone },
    economics: { currency, discount_rate: `${Number(answers.interest)}%`, project_years: 20 },
    weather: { synthetic: true, latitude, longitude },
    buses: { [bus]: { carrier: "electricity" } },
    assets: {
      building: { type: "demand", bus, power: { shape: answers.shape, annual_energy: amount("consumption", "kWh") } },
      roof: {
        type: "pv",
        bus,
        tilt: Number(answers.tilt),
        ...(answers.azimuth && { azimuth: Number(answers.azimuth) }),
        roof_area: amount("area", "m2"),
        size: { capex: amount("pvCapex", `${currency}/kW`), opex: amount("pvOpex", `${currency}/kW/a`), life: "25 a" },
      },
      battery: {
        type: "storage",
        bus,
        round_trip: "90%",
        charge_rate: 0.5,
        discharge_rate: 0.5,
        size: { capex: amount("batteryCapex", `${currency}/kWh`), life: "15 a" },
      },
      utility: {
        type: "grid",
        bus,
        import: {
          price: hasPriceFile ? ifAny("add", "surcharge", "ct/kWh") : amount("price", "ct/kWh"),
          ...ifAny("peak_charge", "peakCharge", `${currency}/kW/a`),
          ...ifAny("standing_charge", "standingCharge", `${currency}/a`),
        },
        export: { price: amount("feedIn", "ct/kWh") },
      },
    },
  };
}

/** Files that follow each other and are read alike, such as monthly exports, are parts of one series. */
function joined(files: DataFile[]): DataFile | undefined {
  const parts = files.flatMap((file) => {
    const span = spanOf(file.preview.summary ?? {});
    return span ? [{ file, ...span }] : [];
  });
  parts.sort((one, other) => one.from - other.from);
  const { file: first } = parts[0] ?? {};
  const follow = parts.every(({ from }, index) => index === 0 || from >= at(parts, index - 1).to - day);
  if (!first || parts.length < files.length || !follow) return undefined;
  if (!files.every(({ reading }) => isSame({ ...reading }, { ...first.reading }))) return undefined;
  const { to } = at(parts, parts.length - 1);
  const step = minute * (first.preview.summary?.step_minutes ?? 60);
  const missing = parts.reduce(
    (count, { file, from }, index) =>
      count +
      Number(file.preview.summary?.missing ?? 0) +
      (index > 0 ? Math.max(0, from - at(parts, index - 1).to) / step : 0),
    0,
  );
  const summary = { ...first.preview.summary, end: new Date(to).toISOString(), missing: Math.round(missing) };
  return { ...first, name: `${first.name} and the files after it`, preview: { ...first.preview, summary } };
}

export interface SiteFile extends DataFile {
  role: Role;
}

/** The plan's `obstacle` says why the text cannot be used yet. */
export function siteScenario(
  schema: Schema,
  answers: Answers,
  location: Location,
  files: SiteFile[],
  choices: HorizonChoices,
) {
  let tree = siteTree(
    answers,
    location,
    files.some(({ role }) => role === "import"),
  );
  const placed: PlacedFile[] = [];
  const remarks: string[] = [];
  const obstacles = files
    .filter((file) => lacksUnit(file, roleTargets[file.role].content))
    .map(({ name }) => `Choose the unit of ${name}.`);
  const place = (file: DataFile, target: Target, names: string[]) => {
    const { changes, remarks: said } = placement(schema, tree, file, target);
    const list: Change[] = names.length > 1 ? [[[...target.path, "file"], names]] : [];
    tree = withChanges(tree, [...changes, ...list]);
    remarks.push(...said);
    placed.push({ ...target, name: file.name, summary: file.preview.summary ?? {} });
  };
  for (const [role, target] of Object.entries(roleTargets)) {
    const group = files.filter((file) => file.role === role);
    const whole = group.length > 1 && role !== "weather" ? joined(group) : group.length === 1 ? group[0] : undefined;
    if (whole) {
      place(
        whole,
        target,
        group.map(({ name }) => name),
      );
    } else if (role === "demand") {
      // Meters that cover the same dates add up.
      for (const [index, file] of group.entries()) {
        const name = freeName("building", index > 0 ? Object.keys(valueAt(tree, ["assets"]) ?? {}) : []);
        tree = withChanges(tree, [
          [["assets", name, "type"], "demand"],
          [["assets", name, "bus"], "power"],
        ]);
        place(file, { ...target, path: ["assets", name, "power"] }, [file.name]);
      }
      if (group.length > 1) remarks.push(`The ${group.length} demands are added up.`);
    } else if (group.length > 1) {
      obstacles.push(`${group.map(({ name }) => name).join(" and ")} have the same use. Leave one of them out.`);
    }
  }
  const plan = planHorizon(tree, placed, { fine: true, ...choices });
  const text = changed(
    "",
    Object.entries(withChanges(tree, plan.changes)).map(([key, value]) => [[key], value]),
  );
  const whole: HorizonPlan = {
    ...plan,
    remarks: [...plan.remarks, ...remarks],
    obstacle: obstacles[0] ?? plan.obstacle,
  };
  return { text, plan: whole };
}
