// Changes a panel by clicks on its glass: select a digit, a point or an icon, and then a tool.

import { type Options, textInput } from "../analyser";
import { button, element, fill, shape } from "../dom";
import type { Engine } from "../engine";
import {
  applyEdit,
  type Digit,
  type Edit,
  findDigit,
  keyOf,
  PRINTED,
  type Wiring,
  writeWiring,
} from "../wiring";
import { digitsOn, iconsOn, makeButton } from "./glass";

export interface Editable {
  readonly wiring?: Wiring;
  readonly options: Options;
  readonly edits: Edit[];
  setEdits(edits: Edit[]): void;
}

/** A digit and its point go by the digit's key, and an icon by its pixel. */
interface Selection {
  kind: "digit" | "point" | "icon";
  key: string;
}

export class Editor {
  selection?: Selection;

  constructor(
    private readonly engine: Engine,
    private readonly target: () => Editable,
    private readonly onSelect: () => void,
  ) {}

  /** Marks what is unsure in a new drawing of the panel, and lets its parts be selected. */
  decorate(glass: Element, { digits, icons }: Wiring): void {
    const selectable = (target: SVGElement, selection: Selection, name: string): void => {
      const isSelected = this.selection?.kind === selection.kind && this.selection.key === selection.key;
      const id = `${selection.kind}-${selection.key.replace(" ", "-")}`;
      makeButton(target, id, name, isSelected, () => this.select(isSelected ? undefined : selection));
    };
    digitsOn(glass).forEach((group, index) => {
      const digit = digits[index];
      const unsure = [...digit.parts.values()].filter((part) => part.unsure).map(({ pixel }) => pixel);
      for (const part of group.querySelectorAll<SVGElement>("[data-pixel]")) {
        part.classList.toggle("unsure", unsure.includes(part.dataset.pixel ?? ""));
      }
      const box = group.appendChild(
        shape("rect", { class: "target", fill: "none", x: -9, y: -9, width: 64, height: 110, rx: 6 }),
      );
      selectable(
        box,
        { kind: "digit", key: keyOf(digit) },
        `Digit ${index + 1}${unsure.length ? ", unsure" : ""}`,
      );
      if (!digit.parts.has("point")) return;
      const ring = group.appendChild(
        shape("circle", { class: "target", fill: "none", cx: 62, cy: 92, r: 13 }),
      );
      selectable(ring, { kind: "point", key: keyOf(digit) }, `Point after digit ${index + 1}`);
    });
    for (const icon of iconsOn(glass)) {
      const key = icon.dataset.pixel ?? "";
      selectable(icon, { kind: "icon", key }, `Icon ${icons.get(key)}`);
    }
  }

  showTools(holder: Element): void {
    const { wiring, edits } = this.target();
    if (!wiring) return void fill(holder);
    const undo = button("Undo", () => this.target().setEdits(edits.slice(0, -1)), {
      id: "undo",
      hidden: !edits.length,
    });
    const hint = element(
      "span",
      { className: "quiet" },
      "Click a digit, a point or an icon to rename or move it.",
    );
    fill(holder, ...(this.tools(wiring) ?? [hint]), undo);
  }

  private tools(wiring: Wiring): HTMLElement[] | undefined {
    const { kind, key = "" } = this.selection ?? {};
    const digit = findDigit(wiring, key);
    if (kind === "icon") return wiring.icons.has(key) ? this.iconTools(wiring, key) : undefined;
    if (kind === "digit") return digit && this.digitTools(wiring, digit);
    const point = digit?.parts.get("point");
    return digit && point && this.pointTools(wiring, digit, point.pixel);
  }

  private digitTools({ digits }: Wiring, digit: Digit): HTMLElement[] {
    const key = keyOf(digit);
    const row = element("input", { type: "checkbox", id: "starts-row", checked: digit.startsRow });
    row.onchange = () => this.edit({ kind: "start row", digit: key, starts: row.checked });
    return [
      ...this.moveButtons(digits, digit, (other, isLeft) =>
        this.edit(
          isLeft
            ? { kind: "put before", digit: key, other }
            : { kind: "put before", digit: other, other: key },
        ),
      ),
      this.nameBox("Field that starts here", digit.field ?? "", (name) => ({
        kind: "name field",
        digit: key,
        name,
      })),
      element("label", { className: "tick", hidden: digit === digits[0] }, row, "Starts a row"),
    ];
  }

  private pointTools({ digits }: Wiring, digit: Digit, pixel: string): HTMLElement[] {
    const move = (to?: string): void => {
      this.selection = to ? { kind: "point", key: to } : { kind: "icon", key: pixel };
      this.edit({ kind: "move point", pixel, from: keyOf(digit), to });
    };
    return [
      ...this.moveButtons(digits, digit, move),
      button(pixel === PRINTED ? "Remove it" : "It is an icon", () => move(), { id: "change-kind" }),
    ];
  }

  private iconTools({ digits, icons }: Wiring, pixel: string): HTMLElement[] {
    const free = digits.find(({ parts }) => !parts.has("point"));
    const makePoint = (): void => {
      const to = keyOf(free ?? digits[0]);
      this.selection = { kind: "point", key: to };
      this.edit({ kind: "move point", pixel, to });
    };
    return [
      this.nameBox("Icon's name", icons.get(pixel) ?? "", (name) => ({ kind: "name icon", pixel, name })),
      button("It is a point", makePoint, { id: "change-kind", disabled: !free }),
    ];
  }

  private moveButtons(
    digits: Digit[],
    digit: Digit,
    move: (other: string, isLeft: boolean) => void,
  ): HTMLElement[] {
    return [-1, 1].map((step) => {
      const other = digits[digits.indexOf(digit) + step];
      const side = step < 0 ? "left" : "right";
      return button(`Move ${side}`, () => move(keyOf(other), step < 0), {
        id: `move-${side}`,
        disabled: !other,
      });
    });
  }

  private nameBox(words: string, value: string, rename: (name: string) => Edit): HTMLElement {
    const box = element("input", { id: "part-name", value, autocomplete: "off" });
    box.oninput = () => box.setCustomValidity("");
    box.onchange = () => {
      const name = box.value.trim();
      box.setCustomValidity(this.objection(rename(name), name));
      if (box.reportValidity()) this.edit(rename(name));
    };
    return element("label", { className: "inline" }, words, box);
  }

  /** The analyser must read the new name back from the panel file. */
  private objection(edit: Edit, name: string): string {
    const { wiring, options } = this.target();
    if (!wiring || !name) return "";
    applyEdit(wiring, edit);
    try {
      const { fields, icons } = this.engine.now("draw", {
        options,
        panel: textInput("", writeWiring(wiring)),
      }).reply;
      const names = Object.keys((edit.kind === "name icon" ? icons : fields) ?? {});
      return names.includes(name) ? "" : "A panel file cannot hold this name. Leave out the punctuation.";
    } catch (error) {
      return `A panel file cannot hold this name: ${(error as Error).message.replace(/^[:\d ]*/, "")}`;
    }
  }

  private select(selection?: Selection): void {
    this.selection = selection;
    this.onSelect();
  }

  private edit(edit: Edit): void {
    const target = this.target();
    target.setEdits([...target.edits, edit]);
  }
}
