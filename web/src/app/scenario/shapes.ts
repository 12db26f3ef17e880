/** Some fields take a plain value or a map. A form lets the user choose between these shapes by name. */
import { sum } from "../../numbers";
import { type Field, readSection, type Schema } from "./schema";
import { isTree, leaves, picked, textAt, type Tree, treeAt, type Value } from "./tree";
import { readQuantity, tidy } from "./units";

export interface Shape {
  label: string;
  /** The key by which a series of this shape is known. */
  key?: string;
  isPlain?: boolean;
}

const seriesShapes: Shape[] = [
  { label: "Constant or named", isPlain: true },
  { label: "From a file", key: "file" },
  { label: "Daily pattern", key: "daily" },
  { label: "Weekly pattern", key: "weekly" },
  { label: "Monthly pattern", key: "monthly" },
  { label: "Listed values", key: "values" },
  { label: "Constant, adjusted", key: "value" },
  { label: "Named, adjusted", key: "series" },
  { label: "From the weather", key: "weather" },
  { label: "Synthetic load", key: "shape" },
  { label: "Heat demand", key: "heating" },
];

/** The first is the plain one. There are none if the field leaves no choice. */
export function shapesOf(field: Field): Shape[] {
  if (field.varying) return seriesShapes;
  if (!field.section || !(field.number || field.text || field.flag || field.words.length > 0)) return [];
  const isSize = field.role === "size";
  return [
    { label: isSize ? "Exists already" : field.section === "weather" ? "A file" : "Simple", isPlain: true },
    { label: isSize ? "To be sized" : "In detail" },
  ];
}

export function shapeOf(shapes: Shape[], value: Value | undefined): Shape | undefined {
  if (!isTree(value)) return shapes[0];
  return shapes.find(({ key }) => key !== undefined && key in value) ?? shapes[1];
}

/** The keys that adjust a series, whatever its origin. */
export const adjustments = ["scale", "add", "floor", "cap", "zero_while_negative", "growth"];
const rescalings = ["annual_energy", "peak", "noise"];

/** The mean of the numbers that a series spells out. It is null if there are none, or if their units differ. */
function levelOf(series: Value | undefined): { level: number | null; unit: string } {
  const map = isTree(series) ? series : { value: series ?? null };
  const numbers = leaves(picked(map, (key) => ["value", "values", "daily", "weekly", "monthly"].includes(key)))
    .flatMap(({ value }) => [value].flat(3))
    .flatMap((value) => readQuantity(value) ?? []);
  const [unit, other] = new Set(numbers.map((number) => number.unit || textAt(map, "unit")));
  if (unit === undefined || other !== undefined) return { level: null, unit: "" };
  return { level: tidy(sum(numbers.map(({ value }) => value)) / numbers.length), unit };
}

function reshapedSeries(series: Value | undefined, key: string | undefined): Value | undefined {
  const { level, unit } = levelOf(series);
  const name = isTree(series) ? series.series : typeof series === "string" && level === null ? series : undefined;
  if (key === undefined) return name ?? (level === null || unit === "" ? level : `${level} ${unit}`);
  const kept = picked(treeAt(series), (each) => adjustments.includes(each) || rescalings.includes(each));
  const spelt = (value: Value): Tree => ({ [key]: value, ...(unit && { unit }), ...kept });
  const rescaled = (value: Value, energy: string): Tree => ({
    [key]: value,
    ...(!("peak" in kept) && { annual_energy: energy }),
    ...kept,
  });
  if (key === "daily") return spelt({ "06:00": level, "22:00": level });
  if (key === "weekly") return spelt({ "mon-fri": level, "sat-sun": level });
  if (key === "monthly") return spelt({ "apr-sep": level, "oct-mar": level });
  if (key === "values") return { ...spelt(Array.isArray(series) ? series : [level]), repeat: true };
  if (key === "value") return spelt(level);
  if (key === "shape") return rescaled("household", "4 MWh");
  if (key === "heating") return rescaled({}, "15 MWh");
  return { [key]: key === "weather" ? "temperature" : key === "series" ? (name ?? null) : null, ...kept };
}

/** An absent size is unlimited, so a size never loses its bound by changing its shape. */
function reshapedSize(size: Value | undefined, isPlain: boolean): Value {
  const { fixed, existing, max } = treeAt(size);
  if (isPlain) return fixed ?? existing ?? max ?? 0;
  return size === undefined || size === null ? {} : { max: size };
}

/**
 * What a field holds right after another shape is chosen, with as much of its value as that shape can take.
 * A number that cannot be carried over is null, which the check reports. An absent key would mean its default.
 */
export function reshaped(schema: Schema, field: Field, value: Value | undefined, shape: Shape): Value | undefined {
  if (field.varying) return reshapedSeries(value ?? readQuantity(field.fallback)?.value, shape.key);
  if (field.role === "size") return reshapedSize(value, shape.isPlain ?? false);
  if (field.flag) return shape.isPlain ? true : {};
  const section = readSection(schema, field.section ?? "");
  const key = section?.required[0] ?? [...(section?.fields.keys() ?? [])][0] ?? "";
  if (shape.isPlain) return treeAt(value)[key] ?? null;
  return value === undefined || value === null ? {} : { [key]: value };
}
