// Small helpers for the document. Nothing here parses HTML, so text from a file stays text.

type Child = Node | string | false | undefined;

export function byId<E extends Element = HTMLElement>(id: string): E {
  return document.querySelector(`#${id}`) as E;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

export function fill<E extends Element>(parent: E, ...children: Child[]): E {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
  return parent;
}

export function withAttributes<E extends Element>(
  target: E,
  attributes: Record<string, string | number | boolean>,
): E {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, String(value));
  return target;
}

export function shape(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: Child[]
): SVGElement {
  return fill(
    withAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes),
    ...children,
  );
}

export function button(
  words: string,
  onclick: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return element("button", { type: "button", onclick, ...properties }, words);
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Gives a function that calls `draw` only when one of its arguments has changed. */
export function whenChanged<Arguments extends unknown[]>(
  draw: (...values: Arguments) => void,
): (...values: Arguments) => void {
  let last: Arguments | undefined;
  return (...values) => {
    if (last?.every((value, index) => value === values[index])) return;
    last = values;
    draw(...values);
  };
}

/** Redraws a part of the page, and gives the keyboard's focus back to the control with the same id. */
export function keepingFocus(draw: () => void): void {
  const focused = document.activeElement;
  draw();
  if (focused?.id && !focused.isConnected) document.getElementById(focused.id)?.focus();
}

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Calls back with each file that is chosen, even the same one again, or before this call. */
export function onFileChosen(input: HTMLInputElement, take: (file: File) => void): void {
  const choose = (): void => {
    const file = input.files?.[0];
    input.value = "";
    if (file) take(file);
  };
  input.onchange = choose;
  setTimeout(choose);
}
