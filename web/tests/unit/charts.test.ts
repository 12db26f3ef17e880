import { expect, test } from "vitest";
import { bins } from "../../src/charts/declared";
import { colourRange } from "../../src/charts/heat-map";
import { Palette } from "../../src/charts/palette";
import { indices } from "../../src/numbers";
import { asset } from "../samples";

test("a histogram has bins of a round width", () => {
  expect(bins([3, 10, 19, 41])).toEqual({ from: 0, width: 10, counts: [1, 2, 0, 0, 1] });
  expect(bins([0, 0]).counts).toEqual([2]);
});

test("a price spike does not take the colour scale", () => {
  const prices = Float32Array.from([...indices(99), 1e6, NaN]);
  expect(colourRange(prices, true)).toEqual({ low: 1, high: 98, below: true, above: true });
  expect(colourRange(prices, false).high).toBe(1e6);
});

test("thirty assets have thirty colours, which they keep in any chart", () => {
  const assets = indices(30).map((index) => asset(`asset ${index}`, "source", index % 2 ? "orange" : "green"));
  const palette = new Palette(assets);
  expect(new Set(assets.map(({ name }) => palette.asset(name))).size).toBe(30);
  const [other, own] = palette.curves(["Total", "asset 2"]);
  expect(own).toBe(palette.asset("asset 2"));
  expect(other).not.toBe(own);
});

test("an asset has the colour that its type asks for, and its further sizes have shades of it", () => {
  const palette = new Palette([{ ...asset("wheel", "storage", "blue"), power_sizes: ["spin_up", "spin_down"] }]);
  expect(["wheel", "wheel.spin_up", "wheel.spin_down"].map((name) => palette.asset(name))).toEqual([
    "#0072b2",
    "#4d9cc9",
    "#00507d",
  ]);
});
