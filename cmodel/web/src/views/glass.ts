// Shows the analyser's drawing of the glass, and makes its parts into buttons.

import { type Result, textOf } from "../analyser";
import { fill, withAttributes } from "../dom";

/** Empties any other holder, because the drawing has ids of its own. */
export function showGlass(holder: Element, { streams }: Result<"draw">): void {
  for (const other of document.querySelectorAll(".glass")) other.replaceChildren();
  fill(holder, new DOMParser().parseFromString(textOf(streams.text), "image/svg+xml").documentElement);
}

export const digitsOn = (holder: Element): SVGGElement[] => [
  ...holder.querySelectorAll<SVGGElement>("#picture > g"),
];

export const iconsOn = (holder: Element): SVGElement[] => [
  ...holder.querySelectorAll<SVGElement>("#picture > rect[data-pixel]"),
];

export function makeButton(
  target: SVGElement,
  id: string,
  name: string,
  pressed: boolean,
  press: () => void,
): void {
  target.ownerSVGElement?.setAttribute("role", "group");
  withAttributes(target, { id, role: "button", tabindex: 0, "aria-label": name, "aria-pressed": pressed });
  target.onclick = (event) => {
    event.stopPropagation();
    press();
  };
  target.onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    event.stopPropagation();
    press();
  };
}
