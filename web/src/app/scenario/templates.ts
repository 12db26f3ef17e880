/** The examples, as scenarios to start from. */
import { type Document, isMap, isScalar, type Pair, parseDocument, type YAMLMap } from "yaml";
import cityOptimum from "../../../../examples/city/optimum-2017.yaml?raw";
import city from "../../../../examples/city/city.yaml?raw";
import county from "../../../../examples/county/county.yaml?raw";
import countyLayout from "../../../../examples/county/layout.yaml?raw";
import sectors from "../../../../examples/sector-coupling/system.yaml?raw";
import site from "../../../../examples/site.yaml?raw";
import village from "../../../../examples/village/village.yaml?raw";
import clearDay from "../../../../examples/virtual-power-plant/clear.yaml?raw";
import plant from "../../../../examples/virtual-power-plant/plant.yaml?raw";
import { memberPicture, type Picture } from "../widgets/icon";
import { changed, layout } from "./text";

export interface Template {
  name: string;
  about: string;
  /** What its card shows. */
  pictures: Picture[];
  text: () => string;
}

const nameOf = (pair: Pair) => (isScalar(pair.key) ? pair.key.value : undefined);

function layOver(base: YAMLMap, own: YAMLMap): void {
  for (const pair of own.items) {
    const earlier = base.get(nameOf(pair), true);
    if (isMap(earlier) && isMap(pair.value)) layOver(earlier, pair.value);
    else base.set(pair.key, pair.value);
  }
}

/** One text for an example and its base, since the diagram shows one text. These examples only add keys. */
function joined(base: string, extension: string): string {
  const whole: Document = parseDocument(base);
  const own: Document = parseDocument(extension);
  own.delete("extend");
  if (isMap(whole.contents) && isMap(own.contents)) layOver(whole.contents, own.contents);
  return whole.toString(layout);
}

const house = { icon: "house" };
const sun = { icon: "sun", colour: "orange" };
const battery = { icon: "battery", colour: "green" };
const pylon = { icon: "pylon", colour: "blue" };
const turbine = { icon: "turbine", colour: "sky" };

export const siteTemplate: Template = {
  name: "Site with PV and a battery",
  about: "Size a roof and a battery for one building, on your own meter export.",
  pictures: [house, sun, battery, pylon],
  // These comments are about the command line, or stop being true with the first upload.
  text: () => site.replace(/^(#.*\n)+/, "").replace(/^ *# A made-up.*\n/gm, ""),
};

export const templates: Template[] = [
  siteTemplate,
  {
    name: "Village",
    about: "Nineteen buildings choose their devices and trade through a pool.",
    pictures: [memberPicture, sun, battery, pylon],
    text: () => village,
  },
  {
    name: "County",
    about: "Wind, PV, biogas and power-to-gas make a town of 47,000 self-sufficient.",
    pictures: [turbine, sun, { icon: "flame", colour: "green" }, battery],
    text: () => changed(joined(county, countyLayout), [[["name"], "A self-sufficient county"]]),
  },
  {
    name: "City",
    about: "A gas turbine, PV and a battery meet a city's targets at the lowest cost.",
    pictures: [house, { icon: "bolt", colour: "vermilion" }, sun, battery],
    text: () => changed(joined(city.replace(/^(#.*\n)+/, ""), cityOptimum), [[["name"], "A city's power supply"]]),
  },
  {
    name: "Coupled sectors",
    about: "Electricity and heat, with a heat pump, collectors and a tank.",
    pictures: [{ icon: "flame", colour: "pink" }, sun, turbine, { icon: "converter", colour: "vermilion" }],
    text: () => sectors,
  },
  {
    name: "Virtual power plant",
    about: "Twelve buses trade one day in the day-ahead and intraday auctions.",
    pictures: [{ icon: "waves", colour: "sky" }, turbine, { icon: "arrows", colour: "blue" }, pylon],
    text: () => joined(plant, clearDay),
  },
];
