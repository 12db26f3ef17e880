import { useMemo } from "react";
import { type Dial, findDials, suggestedDials } from "../../scenario/dials";
import { dotted } from "../../scenario/tree";
import { useEditor } from "../context";

/** The numbers of the open scenario that sliders and sweeps can vary. */
export function useDials() {
  const { tree, schema, unitOf: unitAt } = useEditor();
  const dials = useMemo(() => findDials(schema, tree), [schema, tree]);
  const unitOf = (dial: Dial) => (dial.isFactor ? "factor" : dial.unit || unitAt(dial.path));
  return {
    dials,
    suggested: suggestedDials(schema, dials, tree),
    nameOf: (dial: Dial) => dotted(dial.path),
    unitOf,
    /** A remembered number holds only while this stays the same. Otherwise 30 ct/kWh could come back as 30 EUR/kWh. */
    basisOf: (dial: Dial) => `${dial.value} ${unitOf(dial)}`,
  };
}
