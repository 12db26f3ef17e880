/** Lets the reader choose the stage and the scenario whose operation the charts show. */
import type { Blocks, Operation } from "../document";
import { element } from "./elements";

function choice(label: string, names: string[], chosen: number): [HTMLElement | false, HTMLSelectElement] {
  const select = element("select", "", ...names.map((name) => element("option", "", name)));
  select.selectedIndex = chosen;
  return [names.length > 1 && element("label", "", label, select), select];
}

/** `first` is the operation of the block that is shown at first. */
export function blockChooser(blocks: Blocks, first: Operation, show: (operation: Operation) => void): HTMLElement {
  const count = Math.max(1, blocks.scenarios.length);
  const [stageLabel, stage] = choice("Stage", blocks.stages, Math.floor(blocks.shown / count));
  const [scenarioLabel, scenario] = choice("Scenario", blocks.scenarios, blocks.shown % count);
  const operationOf = (stageIndex: number, scenarioIndex: number) => {
    const index = Math.max(0, stageIndex) * count + Math.max(0, scenarioIndex);
    return index === blocks.shown ? first : blocks.operations[index];
  };
  const disableMissing = () => {
    for (const option of stage.options) option.disabled = !operationOf(option.index, scenario.selectedIndex);
    for (const option of scenario.options) option.disabled = !operationOf(stage.selectedIndex, option.index);
  };
  for (const select of [stage, scenario]) {
    select.addEventListener("change", () => {
      disableMissing();
      const operation = operationOf(stage.selectedIndex, scenario.selectedIndex);
      if (operation) show(operation);
    });
  }
  disableMissing();
  const held = 1 + blocks.operations.filter((operation) => operation !== null).length;
  const all = blocks.operations.length;
  const remark =
    "This choice holds for all charts from here on." +
    (blocks.stages.length > 1 ? " All stages show the dates of the same horizon." : "") +
    (held < all
      ? ` To stay small, the report holds ${held} of the ${all}; the files dispatch-*.csv have them all.`
      : "");
  return element("div", "chooser wide", stageLabel, scenarioLabel, element("span", "note", remark));
}
