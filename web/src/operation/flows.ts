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

export interface Dispatch {
  timeline: Timeline;
  buses: Bus[];
  levels: Series[];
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
  return { timeline, buses, levels: levels.filter((level) => magnitude(level.values) > roundOff), given };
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
