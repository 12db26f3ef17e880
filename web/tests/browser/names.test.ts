import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { everyKind, operation, ring } from "../samples";
import { chartTitled, pageFor, run, scenarioFile, showChart, smallScenario, visit } from "./visit";

const names = [
  "<script>",
  "</script><!--",
  "<img src=x onerror=alert(1)>",
  "=1+1",
  "__proto__",
  "{a|b}",
  "{c} &amp; $&",
];

/** Points at places all over each chart, and gives what the tooltips said. */
async function tooltipTexts(page: Page): Promise<string> {
  const texts = new Set<string>();
  for (const figure of await page.locator("figure").all()) {
    const svg = (await showChart(figure)).locator("svg");
    const box = await svg.boundingBox();
    for (const share of [0.2, 0.35, 0.5]) {
      if (box) await page.mouse.move(box.x + share * box.width, box.y + share * box.height);
      for (const text of await figure.locator(".tooltip").allTextContents()) texts.add(text);
      expect(await page.locator("main :is(script, img)").count()).toBe(0);
    }
  }
  return [...texts].join("\n");
}

test("names in a scenario stay text", async () => {
  const plants = names.map((name) => [name, { type: "source", bus: "<i>", size: 1, cost: 0.1 }] as const);
  const load = { type: "demand", bus: "<i>", power: names.length };
  const scenario = {
    name: names.join(" "),
    time: { steps: 4 },
    buses: { "<i>": { carrier: "heat" } },
    assets: Object.fromEntries<object>([...plants, ["load", load]]),
  };
  const page = await visit(run("optimize", scenarioFile(scenario)));
  expect([await page.title(), await page.locator("h1").textContent()]).toEqual([scenario.name, scenario.name]);
  const legend = (await chartTitled(page, "Bus <i> (heat)")).locator(".legend > span");
  expect(await legend.allTextContents()).toEqual([...names, "load"]);
  const sankey = await chartTitled(page, "Energy in a year");
  expect(await sankey.locator("text").allTextContents()).toEqual(expect.arrayContaining(names));
  expect(await page.locator("td").allTextContents()).toEqual(expect.arrayContaining(names));
  const tooltips = await tooltipTexts(page);
  for (const name of names) expect(tooltips).toContain(`${name}: output`);
});

test("names stay text in every kind of chart, and in warnings and causes", async () => {
  const charts = everyKind(names, (curve, place) => 1 + curve + place);
  const sections = [{ title: "Charts", charts, tables: [] }];
  const page = await visit(
    pageFor({ ...ring(operation(96, 3600), names.slice(0, 3)), sections, warnings: names, causes: names }),
  );
  expect(await page.locator(".messages li").allTextContents()).toEqual([...names, ...names]);
  for (const title of ["bars", "stack", "tornado", "ranges"]) {
    const labels = await (await chartTitled(page, title)).locator("text").allTextContents();
    expect(labels, title).toEqual(expect.arrayContaining(names));
  }
  const tooltips = await tooltipTexts(page);
  for (const name of names) expect(tooltips).toContain(name);
});

test("a label, a title, an author and notes stay text", async () => {
  const text = names.join(" ");
  const scenario = smallScenario([1, 2], 5);
  const assets = { ...scenario.assets, load: { ...scenario.assets.load, label: text } };
  const report = { title: text, author: text, notes: names };
  const page = await visit(run("optimize", scenarioFile({ ...scenario, assets, report })));
  expect(await page.locator("h1").textContent()).toBe(text);
  expect(await page.locator(".author").textContent()).toBe(`Prepared by ${text}`);
  expect(await page.locator("header p").allTextContents()).toEqual(expect.arrayContaining(names));
  expect(await page.locator("td").allTextContents()).toContain(text);
  expect(await page.locator("main :is(script, img)").count()).toBe(0);
});

test("a logo is shown only if it is an embedded PNG or JPEG", async () => {
  const png = readFileSync(new URL("../../../examples/factory/logo.png", import.meta.url)).toString("base64");
  const pageWith = (logo: string) => visit(pageFor({ ...ring(operation(4, 3600), ["a", "b"]), logo }));
  const shown = (await pageWith(`data:image/png;base64,${png}`)).locator("img.logo");
  expect(await shown.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(0);
  for (const logo of ["data:image/svg+xml,<svg onload='alert(1)'/>", "logo.png", "javascript:alert(1)"])
    expect(await (await pageWith(logo)).locator("img").count(), logo).toBe(0);
});
