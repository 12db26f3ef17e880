/** The sections of a scenario that have a form of their own. */
import { textAt, type Tree, treeAt } from "./tree";

export interface SectionPage {
  key: string;
  label: string;
  about: string;
  /** Keys that its form shows even while they are empty. */
  shown?: string[];
  /** What it holds when it is added. A section without this needs no adding. */
  starter?: (tree: Tree) => Tree;
}

const firstYear = (tree: Tree) => Number(textAt(tree, "time", "start").slice(0, 4)) || 2025;

export const sectionPages: SectionPage[] = [
  {
    key: "economics",
    label: "Finance",
    about: "Interest, tax and a loan. Grants, tax credits and depreciation are set with the size of each asset.",
    shown: ["currency", "inflation", "tax", "loan"],
  },
  {
    key: "limits",
    label: "Targets",
    about: "What the design has to reach, such as a degree of autonomy or a cap on emissions.",
    shown: ["min_autonomy", "min_renewable_share", "max_emissions"],
  },
  {
    key: "pathway",
    label: "Pathway",
    about: "Invests in stages, while prices and demands change over the years.",
    shown: ["growth"],
    starter: (tree) => ({ end: firstYear(tree) + 20, stages: { [firstYear(tree)]: {}, [firstYear(tree) + 10]: {} } }),
  },
  {
    key: "uncertainty",
    label: "Uncertainty",
    about: "Finds one design for several scenarios of the future, each with its probability.",
    starter: () => ({ scenarios: { expected: {}, other: {} } }),
  },
  {
    key: "network",
    label: "Feeder",
    about:
      "Keeps voltages and currents within their limits. It takes in the buses with a voltage, and the lines between them.",
    starter: (tree) => ({
      slack: Object.keys(treeAt(tree, "buses"))[0] ?? null,
      min_voltage: "90%",
      max_voltage: "110%",
    }),
  },
];

export const newCommunity: Tree = {
  grid: { import: { price: 0.3 }, export: { price: 0.06 } },
  each: { load: { type: "demand", power: { shape: "household", annual_energy: "4 MWh" } } },
  members: { home: { count: 2 } },
};
