import type { Palette } from "../charts/palette";
import type { Amount, Table } from "../document";
import { columnFormat, formatAmount, missing } from "../format";

import { basisMark, element, note, swatch } from "./elements";

/** A column in one unit names it once, in the heading. */
function describeColumn(cells: (string | Amount)[], currency: string) {
  const amounts = cells.filter((cell) => typeof cell !== "string");
  const [unit, ...otherUnits] = new Set(amounts.map((amount) => amount.unit));
  const numeric = amounts.length > 0;
  if (unit === undefined || otherUnits.length > 0 || cells.some((cell) => typeof cell === "string" && cell !== "")) {
    return { numeric, unit: "", write: (amount: Amount) => formatAmount(amount, currency) };
  }
  const values = amounts.flatMap((amount) => amount.value ?? []);
  const format = columnFormat(unit, values, currency);
  return { numeric, unit: format.unit, write: ({ value }: Amount) => (value === null ? missing : format.write(value)) };
}

export function tableBlock(table: Table, currency: string, palette: Palette): HTMLElement {
  const columns = table.columns.map((title, index) => {
    const cells = table.rows.map((row) => row[index] ?? "");
    return { title, ...describeColumn(cells, currency) };
  });
  const headings = columns.map(({ title, numeric, unit }) =>
    element("th", numeric ? "number" : "", title, unit !== "" && element("small", "", unit)),
  );
  const rows = table.rows.map((row, place) => {
    const cells = columns.map(({ numeric, write }, index) => {
      const cell = row[index] ?? "";
      if (typeof cell !== "string") return element("td", "number amount", write(cell));
      const colour =
        index === 0 ? (palette.asset(cell) ?? palette.asset(cell.replace(/(\.[a-z_]+|: [a-z ]+)$/, ""))) : undefined;
      const kind = numeric ? "number" : cell.length > 24 ? "long" : "";
      return element("td", kind, colour !== undefined && swatch(colour), cell);
    });
    return element("tr", table.total && place === table.rows.length - 1 ? "total" : "", ...cells);
  });
  const head = element("thead", "", element("tr", "", ...headings));
  const grid = element("table", columns.length > 7 ? "dense" : "", head, element("tbody", "", ...rows));
  return element(
    "div",
    `table${columns.length > 3 ? " wide" : ""}${rows.length > 16 ? " tall" : ""}`,
    table.title !== "" && element("div", "heading", element("h3", "", table.title), basisMark(table.basis)),
    note(table.note),
    element("div", "scroller", grid),
  );
}
