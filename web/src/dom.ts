import type { Colour } from "./protocol";

type Child = Node | string | false | undefined;

/** Makes an element. Strings become text nodes, so nothing that a guest typed is ever read as markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

export function fill<Parent extends Element>(parent: Parent, ...children: Child[]): Parent {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  return parent;
}

/** Leaves alone the children that are in place already, since moving one would take the focus from it. */
export function arrange(parent: Element, children: Element[]): void {
  [...parent.children].filter((child) => !children.includes(child)).forEach((child) => child.remove());
  children.forEach((child, index) => {
    if (parent.children[index] !== child) {
      parent.insertBefore(child, parent.children[index] ?? null);
    }
  });
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function button(
  label: string,
  onclick: () => unknown,
  more: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return h("button", { type: "button", onclick, ...more }, label);
}

/** Shows the element with these children, or with none hides it. */
export function show(element: HTMLElement, ...children: Child[]): void {
  fill(element, ...children).hidden = !element.hasChildNodes();
}

export function css([red, green, blue, alpha]: Colour): string {
  return `rgba(${[red, green, blue].map((share) => Math.round(255 * share)).join()},${alpha})`;
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
