// A learnt or mapped panel as something to change by clicking, and its panel file.

/** A pixel is named as in a panel file, such as "SEG4 COM1". */
export interface Part {
  pixel: string;
  unsure?: boolean;
}

export interface Digit {
  /** By their keys in the file: the strokes, "point", "colon" and "upper_dot". */
  parts: Map<string, Part>;
  field?: string;
  startsRow?: boolean;
  unsurePlace?: boolean;
  comments: string[];
}

export interface Wiring {
  /** The file's lines before its first character. */
  head: string[];
  digits: Digit[];
  /** The name for each pixel. */
  icons: Map<string, string>;
}

/** An edit names a digit by one of its pixels, so that it still applies after learning again. */
export type Edit =
  | { kind: "name field"; digit: string; name: string }
  | { kind: "name icon"; pixel: string; name: string }
  | { kind: "start row"; digit: string; starts: boolean }
  | { kind: "put before"; digit: string; other: string }
  | { kind: "move point"; pixel: string; from?: string; to?: string };

/** In place of a pixel, for a mark that is printed on the glass. */
export const PRINTED = "always";

export const iconName = (pixel: string): string => pixel.toLowerCase().replace(" ", "_");

export function keyOf(digit: Digit): string {
  return [...digit.parts.values()].find(({ pixel }) => pixel !== PRINTED)?.pixel ?? PRINTED;
}

export function findDigit({ digits }: Wiring, key?: string): Digit | undefined {
  return digits.find(({ parts }) =>
    [...parts].some(([name, { pixel }]) => name !== "point" && pixel === key),
  );
}

/** Reads only what `learn` writes. The analyser reads every other panel file. */
export function parseWiring(text: string): Wiring {
  const [head, ...sections] = text.trimEnd().split(/\n\n(?=\[(?:character|icons))/);
  const wiring: Wiring = { head: head.split("\n"), digits: [], icons: new Map() };
  for (const [heading, ...lines] of sections.map((section) => section.split("\n"))) {
    const parts = new Map<string, Part>();
    for (const line of lines) {
      const found = /^(\w+) = (SEG\d+ COM\d+|always)/.exec(line);
      if (found) parts.set(found[1], { pixel: found[2], unsure: line.endsWith("; unsure") });
    }
    if (heading === "[icons]") {
      wiring.icons = new Map([...parts].map(([name, { pixel }]) => [pixel, name]));
    } else {
      wiring.digits.push({
        parts,
        startsRow: lines.includes("starts_row = yes"),
        unsurePlace: heading.includes("unsure"),
        comments: lines.filter((line) => line.startsWith(";")),
      });
    }
  }
  return wiring;
}

export function writeWiring({ head, digits, icons }: Wiring): string {
  const lines = [...head];
  const used = new Set<string>();
  const use = (key: string, { pixel, unsure }: Part): void => {
    const shared = used.has(pixel) && pixel !== PRINTED;
    lines.push(`${key} = ${pixel}${shared ? " shared" : ""}${unsure ? "  ; unsure" : ""}`);
    used.add(pixel);
  };
  digits.forEach(({ parts, field, startsRow, unsurePlace, comments }, index) => {
    lines.push("", `[character ${index + 1}]${unsurePlace ? "  ; unsure of its place" : ""}`, ...comments);
    if (field) lines.push(`field = ${/[#;]/.test(field) ? `"${field}"` : field}`);
    if (startsRow) lines.push("starts_row = yes");
    for (const [key, part] of parts) use(key, part);
  });
  if (icons.size) lines.push("", "[icons]");
  for (const [pixel, name] of icons) use(name, { pixel });
  return `${lines.join("\n")}\n`;
}

/** Fields and rows belong to the places, and so stay behind. */
function putBefore(digits: Digit[], digit?: Digit, other?: Digit): void {
  if (!digit || !other || digits.indexOf(digit) < digits.indexOf(other)) return;
  const places = digits.map(({ field, startsRow }) => ({ field, startsRow }));
  digits.splice(digits.indexOf(digit), 1);
  digits.splice(digits.indexOf(other), 0, digit);
  digit.unsurePlace = other.unsurePlace = false;
  for (const [index, place] of places.entries()) Object.assign(digits[index], place);
}

/** With no `to`, the point becomes an icon. A point that is in the way takes its old place. */
function movePoint(wiring: Wiring, pixel: string, from?: Digit, to?: Digit): void {
  const owner =
    pixel === PRINTED ? from : wiring.digits.find(({ parts }) => parts.get("point")?.pixel === pixel);
  if (owner ? owner.parts.get("point")?.pixel !== pixel : !wiring.icons.delete(pixel)) return;
  const place = (point: Part | undefined, digit?: Digit): void => {
    if (point && digit) digit.parts.set("point", point);
    else if (point && point.pixel !== PRINTED) wiring.icons.set(point.pixel, iconName(point.pixel));
  };
  owner?.parts.delete("point");
  place(to?.parts.get("point"), owner);
  place({ pixel }, to);
}

/** Does nothing if the part that the edit names is no longer there. */
export function applyEdit(wiring: Wiring, edit: Edit): void {
  const digitAt = (key?: string): Digit | undefined => findDigit(wiring, key);
  switch (edit.kind) {
    case "name field":
      Object.assign(digitAt(edit.digit) ?? {}, { field: edit.name });
      break;
    case "start row":
      Object.assign(digitAt(edit.digit) ?? {}, { startsRow: edit.starts });
      break;
    case "name icon":
      if (wiring.icons.has(edit.pixel)) wiring.icons.set(edit.pixel, edit.name || iconName(edit.pixel));
      break;
    case "put before":
      putBefore(wiring.digits, digitAt(edit.digit), digitAt(edit.other));
      break;
    case "move point":
      if (!edit.to || digitAt(edit.to)) movePoint(wiring, edit.pixel, digitAt(edit.from), digitAt(edit.to));
  }
}
