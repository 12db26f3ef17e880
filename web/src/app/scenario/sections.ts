/** The sections of a scenario that have a form of their own. */
import { type Change, textAt, type Tree, treeAt, valueAt } from "./tree";
import { readQuantity } from "./units";

export interface SectionPage {
  key: string;
  label: string;
  about: string;
  /** Keys that its form shows even while they are empty. */
  shown?: string[];
  /** The changes that add it. A section without these needs no adding. */
  adding?: (tree: Tree) => Change[];
  /** What changes besides, when it is removed. */
  removing?: (tree: Tree) => Change[];
}

const projectYears = ["economics", "project_years"];

/** A pathway's own years take the place of the project's. */
function addingPathway(tree: Tree): Change[] {
  const first = new Date().getFullYear();
  const years = Math.max(2, Math.round(readQuantity(valueAt(tree, projectYears))?.value ?? 20));
  const stages = { [first]: {}, [first + Math.floor(years / 2)]: {} };
  return [
    [projectYears, undefined],
    [["pathway"], { end: first + years, stages }],
  ];
}

function removingPathway(tree: Tree): Change[] {
  const years = Number(textAt(tree, "pathway", "end")) - Number(Object.keys(treeAt(tree, "pathway", "stages"))[0]);
  return years > 0 ? [[projectYears, years]] : [];
}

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
    adding: addingPathway,
    removing: removingPathway,
  },
  {
    key: "uncertainty",
    label: "Uncertainty",
    about: "Finds one design for several scenarios of the future, each with its probability.",
    adding: () => [[["uncertainty"], { scenarios: { expected: {}, other: {} } }]],
  },
  {
    key: "network",
    label: "Feeder",
    about:
      "Keeps voltages and currents within their limits. It takes in the buses with a voltage, and the lines between them.",
    adding: (tree) => [
      [
        ["network"],
        {
          slack: Object.keys(treeAt(tree, "buses"))[0] ?? null,
          min_voltage: "90%",
          max_voltage: "110%",
        },
      ],
    ],
  },
];

export const newCommunity: Tree = {
  grid: { import: { price: 0.3 }, export: { price: 0.06 } },
  each: { load: { type: "demand", power: { shape: "household", annual_energy: "4 MWh" } } },
  members: { home: { count: 2 } },
};
