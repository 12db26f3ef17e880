export type Child = Node | string | false;

/** Strings become text nodes, so nothing that a user wrote is ever parsed as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className: string, ...children: Child[]) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const child of children) if (child) node.append(child);
  return node;
}

export function note(text: string): Child {
  return text !== "" && element("p", "note", text);
}

/** Says whether amounts of money are those of the first year, levelised or nominal. */
export function basisMark(basis = ""): Child {
  return basis !== "" && element("span", "basis", basis);
}

export function swatch(colour: string, mark = "area"): HTMLElement {
  const node = element("span", `swatch ${mark}`);
  node.style.background = colour;
  return node;
}

/** A titled part of the page. */
export interface Part {
  title: string;
  content: Child[];
}
