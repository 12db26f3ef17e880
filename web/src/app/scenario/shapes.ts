/** Some fields take a plain value or a map. A form lets the user choose between these shapes by name. */
import type { Field } from "./schema";
import { isTree, type Value } from "./tree";

export interface Shape {
  label: string;
  /** What a field holds right after this shape is chosen. */
  start: Value | undefined;
  /** The key by which a map of this shape is known. */
  key?: string;
}

const plain = (label: string): Shape => ({ label, start: undefined });
const origin = (label: string, key: string, start: Value): Shape => ({ label, key, start: { [key]: start } });

const seriesShapes: Shape[] = [
  plain("Constant or named"),
  origin("From a file", "file", null),
  origin("Daily pattern", "daily", { "06:00": 1, "22:00": 0 }),
  origin("Weekly pattern", "weekly", { "mon-fri": 1, "sat-sun": 0 }),
  origin("Monthly pattern", "monthly", { "apr-sep": 1, "oct-mar": 0 }),
  origin("Listed values", "values", [1]),
  origin("Constant, adjusted", "value", 1),
  origin("Named, adjusted", "series", null),
  origin("From the weather", "weather", "temperature"),
  { label: "Synthetic load", key: "shape", start: { shape: "household", annual_energy: "4 MWh" } },
  { label: "Heat demand", key: "heating", start: { heating: {}, annual_energy: "15 MWh" } },
];

/** The first is the plain one. There are none if the field leaves no choice. */
export function shapesOf(field: Field): Shape[] {
  if (field.varying) return seriesShapes;
  if (!field.section || !(field.number || field.text || field.flag || field.words.length > 0)) return [];
  const isSize = field.role === "size";
  return [
    plain(isSize ? "Exists already" : field.section === "weather" ? "A file" : "Simple"),
    { label: isSize ? "To be sized" : "In detail", start: {} },
  ];
}

export function shapeOf(shapes: Shape[], value: Value | undefined): Shape | undefined {
  if (!isTree(value)) return shapes[0];
  return shapes.find(({ key }) => key !== undefined && key in value) ?? shapes[1];
}
