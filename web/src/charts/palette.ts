import type { Asset } from "../document";
import { at } from "../numbers";

export const ink = "#1d2733";
export const muted = "#5b6673";
export const rule = "#e3e7eb";
export const neutral = "#b4bcc5";

// From the colour-blind safe schemes of Masataka Okabe and Kei Ito, and of Paul Tol.
const blue = "#0072b2";
const orange = "#e69f00";
const green = "#009e73";
const vermilion = "#d55e00";
const sky = "#56b4e9";
const pink = "#cc79a7";
const indigo = "#332288";
const sand = "#ddcc77";
const wine = "#882255";
const slate = "#56616e";
const colours = [blue, orange, green, vermilion, sky, pink, indigo, wine, sand, slate];
/** For curves that are no asset: the colours that assets seldom take come first. */
const spares = [indigo, sky, vermilion, sand, wine, pink, blue, orange, green, slate];

/** The names by which an asset type asks for a colour. */
const named = new Map(Object.entries({ blue, orange, green, vermilion, sky, pink, indigo, wine, sand, slate }));

export function channels(colour: string): number[] {
  return [1, 3, 5].map((place) => parseInt(colour.slice(place, place + 2), 16));
}

export function mix(from: string, to: string, share: number): string {
  const target = channels(to);
  const mixed = channels(from).map((value, index) => Math.round(value + share * (at(target, index) - value)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** Once the hues are used up they return lighter, then darker: lightness survives any colour blindness. */
function nth(hues: string[], index: number): string {
  const hue = at(hues, index % hues.length);
  const round = Math.floor(index / hues.length) % 3;
  return round === 0 ? hue : round === 1 ? mix(hue, "#ffffff", 0.55) : mix(hue, "#000000", 0.45);
}

/** Gives each asset one colour, which it keeps in all charts of a report. */
export class Palette {
  private readonly byAsset = new Map<string, string>();
  private readonly bySize = new Map<string, string>();

  constructor(assets: Asset[]) {
    const free = new Set(colours);
    for (const { name, colour: wanted = "" } of assets) {
      const colour = named.get(wanted);
      if (colour !== undefined && free.delete(colour)) this.byAsset.set(name, colour);
    }
    const hasPool = assets.some(({ category }) => category === "pool");
    const hues = [...this.byAsset.values(), ...free];
    for (const { name } of assets) {
      if (this.byAsset.has(name)) continue;
      // A community lists each kind of device first, and the members' devices of that kind take its colour.
      const device =
        name.includes(".") && hasPool ? this.byAsset.get(name.slice(name.lastIndexOf(".") + 1)) : undefined;
      this.byAsset.set(name, device ?? nth(hues, this.byAsset.size));
    }
    // A further size, such as battery.power, is a lighter shade of its asset's colour. The last of several is darker.
    for (const { name, power_sizes: keys = [] } of assets) {
      keys.forEach((key, index) => {
        const shade = index > 0 && index === keys.length - 1 ? "#000000" : "#ffffff";
        const colour = mix(this.byAsset.get(name) ?? neutral, shade, 0.3);
        // The second form is that of an asset with a label.
        this.bySize.set(`${name}.${key}`, colour).set(`${name}: ${key.replaceAll("_", " ")}`, colour);
      });
    }
  }

  asset(name: string): string | undefined {
    return this.byAsset.get(name) ?? this.bySize.get(name);
  }

  /** Colours for the curves of one chart. Those that are no asset avoid the assets' colours as far as they can. */
  curves(names: string[]): string[] {
    const taken = new Set(names.map((name) => this.asset(name)));
    const used = new Set(this.byAsset.values());
    const free = spares
      .filter((colour) => !taken.has(colour))
      .sort((one, other) => Number(used.has(one)) - Number(used.has(other)));
    let next = 0;
    return names.map((name) => this.asset(name) ?? (free.length > 0 ? nth(free, next++) : neutral));
  }
}
