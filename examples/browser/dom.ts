export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** A string becomes a text node, so a name from a file is never read as HTML. */
export function element(tag: string, className: string, children: (Node | string)[]): HTMLElement {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

export function formatNumber(value: number | null): string {
  return value?.toLocaleString("en", { maximumSignificantDigits: 10 }) ?? "–";
}
