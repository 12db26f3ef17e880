/** Sorts the traces of an operation into what enters and leaves each bus. */
import type { Operation, Trace } from "../document";
import { words } from "../format";
import { at, largestFirst, magnitude, sum } from "../numbers";
import { Timeline } from "./timeline";

export interface Series {
  /** Null for a bus's own series, and for a sum of several. */
  asset: string | null;
  label: string;
  unit: string;
  values: Float32Array;
}

/** Its values are never negative. */
export interface Flow extends Series {
  bus: number;
  sign: number;
  /** In kWh/a. */
  energy: number;
}

export interface Bus {
  name: string;
  carrier: string;
  flows: Flow[];
  price: Series | null;
}

/** A demand of which something is shifted or curtailed. Its original power less the other two parts is what is served. */
export interface FlexibleLoad {
  original: Series;
  served: Float32Array;
  /** Negative while load that has waited is served. */
  shifted: Float32Array;
  curtailed: Float32Array;
}

export interface Dispatch {
  timeline: Timeline;
  buses: Bus[];
  levels: Series[];
  loads: FlexibleLoad[];
  given: Series[];
}

/** Anything smaller, in kW or kWh, is the solver's rounding. */
const roundOff = 1e-6;

/** A unit as a float, and then each change in units as a zigzag varint. A change of 0 has a count of repeats. */
function decodeChanges(bytes: DataView, values: Float32Array): Float32Array {
  const unit = bytes.getFloat32(0, true);
  let offset = 4;
  const varint = () => {
    let number = 0;
    for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      byte = bytes.getUint8(offset++);
      number |= (byte & 0x7f) << shift;
    }
    return number;
  };
  for (let step = 0, units = 0; step < values.length;) {
    const change = varint();
    units += change % 2 === 0 ? change / 2 : -(change + 1) / 2;
    const end = step + 1 + (change === 0 ? varint() : 0);
    values.fill(units * unit, step, end);
    step = end;
  }
  return values;
}

export function decode(packed: string, steps: number): Float32Array {
  const isTight = packed.startsWith("~");
  const text = atob(isTight ? packed.slice(1) : packed);
  const bytes = new DataView(new ArrayBuffer(text.length));
  for (let index = 0; index < text.length; index++) bytes.setUint8(index, text.charCodeAt(index));
  const values = new Float32Array(steps);
  if (isTight) return decodeChanges(bytes, values);
  if (text.length === 4) return values.fill(bytes.getFloat32(0, true));
  for (let step = 0; step < steps; step++) values[step] = bytes.getFloat32(4 * step, true);
  return values;
}

function flexibleLoads({ traces, steps }: Operation, series: (trace: Trace) => Series): FlexibleLoad[] {
  const valuesOf = (owner: string, test: (trace: Trace) => boolean) => {
    const found = traces.find((trace) => trace.owner === owner && !trace.of_bus && test(trace));
    return found ? decode(found.values, steps) : new Float32Array(steps);
  };
  return traces
    .filter(({ role }) => role === "original_load")
    .map((trace) => {
      const original = series(trace);
      const served = valuesOf(trace.owner, ({ sign }) => sign < 0);
      const shifted = valuesOf(trace.owner, ({ role }) => role === "shifted_load");
      // Packing leaves each series an error of about this share of its largest value.
      const noise = 1e-3 * magnitude(original.values);
      const rest = original.values.map((power, step) => power - at(served, step) - at(shifted, step));
      return { original, served, shifted, curtailed: rest.map((power) => (power > noise ? power : 0)) };
    });
}

export function readDispatch(operation: Operation): Dispatch {
  const timeline = new Timeline(operation);
  const series = (trace: Trace): Series => ({
    asset: trace.of_bus ? null : trace.owner,
    label: `${trace.owner}: ${words(trace.name)}`,
    unit: trace.unit,
    values: decode(trace.values, operation.steps),
  });
  const buses = operation.buses.map((bus): Bus => ({ ...bus, flows: [], price: null }));
  const levels: Series[] = [];
  for (const trace of operation.traces) {
    if (trace.sign !== 0) {
      const power = series(trace);
      // A power that is sometimes negative flows both ways.
      for (const direction of [1, -1]) {
        if (!power.values.some((value) => direction * value > roundOff)) continue;
        const values = power.values.map((value) => Math.max(0, direction * value));
        const flow = { ...power, values, bus: trace.bus, sign: direction * trace.sign };
        at(buses, trace.bus).flows.push({ ...flow, energy: timeline.annualEnergy(values) });
      }
    } else if (trace.role === "price") {
      const bus = buses.find(({ name }) => name === trace.owner);
      if (bus) bus.price = { ...series(trace), label: `${trace.owner}: marginal price` };
    } else if (trace.role === "state_of_charge") {
      levels.push(series(trace));
    }
  }
  const given = (operation.given ?? []).map((each) => ({
    ...each,
    asset: null,
    values: decode(each.values, operation.steps),
  }));
  const loads = flexibleLoads(operation, series);
  return { timeline, buses, levels: levels.filter((level) => magnitude(level.values) > roundOff), loads, given };
}

export function throughput(bus: Bus): number {
  return sum(bus.flows.map((flow) => (flow.sign > 0 ? flow.energy : 0)));
}

/** The `most` largest items, in their given order. */
export function largest<Item>(items: Item[], most: number, size: (item: Item) => number): Item[] {
  const kept = new Set(largestFirst(items, size).slice(0, most));
  return items.filter((item) => kept.has(item));
}

/** A bus's flows from the axis outwards, largest first. On each side, those beyond `most` are summed. */
export function stackedFlows(bus: Bus, most: number): Flow[] {
  return [1, -1].flatMap((sign) => {
    const side = bus.flows.filter((flow) => flow.sign === sign);
    const flows = largestFirst(side, (flow) => flow.energy);
    if (flows.length <= most) return flows;
    const small = flows.splice(most - 1);
    const first = at(small, 0);
    const values = new Float32Array(first.values.length);
    for (const flow of small) flow.values.forEach((value, step) => (values[step] = (values[step] ?? 0) + value));
    const label = `${small.length} others ${sign > 0 ? "in" : "out"}`;
    return [...flows, { ...first, asset: null, label, values, energy: sum(small.map((flow) => flow.energy)) }];
  });
}
