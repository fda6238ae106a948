/** A string is always text, never markup. */
export type Child = Node | string | false | undefined;

type Properties<Element> = Partial<Omit<Element, "style">>;

/** An element with some properties and children. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Properties<HTMLElementTagNameMap[Tag]> | string = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  Object.assign(element, typeof properties === "string" ? { className: properties } : properties);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

/** Leaves equal text alone, so that a screen reader does not repeat it. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Calls back whenever an element has a new size. A hidden one has none. */
export function onResize(element: Element, callback: () => void): void {
  // A callback may change the layout, which an observer must not do at once.
  new ResizeObserver(() =>
    requestAnimationFrame(() => element.clientWidth > 0 && callback()),
  ).observe(element);
}

export function download(file: File): void {
  const href = URL.createObjectURL(file);
  h("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** To the right and upwards, for an arrow key. */
export function arrowOf({ key }: KeyboardEvent): readonly [number, number] | undefined {
  const arrows = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, 1],
    ArrowDown: [0, -1],
  } as const;
  return arrows[key as keyof typeof arrows];
}
