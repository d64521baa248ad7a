// Works out the wiring of loose glass from the strokes that the user saw lit in each pattern.

import type { Replies } from "./analyser";
import type { Digit, Wiring } from "./wiring";

export type Shape = Record<"digits" | "strokes" | "icons" | "chip", string>;

/** For each part, by its id, a bit for each pattern in which it was lit. */
export type Clicks = Record<string, number>;

export interface GlassPart {
  id: string;
  /** For the user, such as "Digit 2, stroke a". */
  words: string;
  /** Counted from 0. An icon has none. */
  digit?: number;
  /** In the panel file. */
  key: string;
}

export interface Solution {
  wiring: Wiring;
  /** The parts whose clicks fit no pixel, with the patterns in which one wrong click would explain it. */
  faults: Map<GlassPart, number[]>;
  neverLit: GlassPart[];
  shared: GlassPart[];
}

const STROKES = "a b c d e f g g2 h i j k l m a2 d2".split(" ");
const MOST_ICONS = 1024;

function iconNames(icons: string): string[] {
  if (!/^\s*\d*\s*$/.test(icons)) return icons.split(",").flatMap((name) => name.trim() || []);
  return Array.from({ length: Math.min(Number(icons), MOST_ICONS) }, (_, index) => `icon${index + 1}`);
}

export function partsOf({ digits, strokes, icons }: Shape): GlassPart[] {
  const keys = [...STROKES.slice(0, Number(strokes)), "point"];
  const ofDigit = (digit: number): GlassPart[] =>
    keys.map((key) => ({
      id: `${digit}-${key}`,
      words: `Digit ${digit + 1}, ${key === "point" ? key : `stroke ${key}`}`,
      digit,
      key,
    }));
  return [
    ...Array.from({ length: Number(digits) }, (_, digit) => ofDigit(digit)).flat(),
    ...iconNames(icons).map((key, index) => ({ id: `icon-${index}`, words: `Icon ${key}`, key })),
  ];
}

export function wiringOf(pixels: Map<GlassPart, string>, chip: string): Wiring {
  const digits = new Map<number, Digit>();
  const icons = new Map<string, string>();
  for (const [{ digit, key }, pixel] of pixels) {
    if (digit === undefined) icons.set(pixel, key);
    else
      digits.set(digit, { parts: new Map(digits.get(digit)?.parts ?? []).set(key, { pixel }), comments: [] });
  }
  const head = [
    "; Made from the patterns of the Mapper sketch.",
    "",
    "[panel]",
    "name = mapped",
    `chip = ${chip}`,
  ];
  return { head, digits: [...digits.values()], icons };
}

export function solve(shape: Shape, clicks: Clicks, { count, codes }: Replies["patterns"]): Solution {
  const pixelOf = new Map(Object.entries(codes).map(([pixel, code]) => [code, pixel]));
  const patterns = Array.from({ length: count }, (_, pattern) => pattern);
  const pixels = new Map<GlassPart, string>();
  const faults: Solution["faults"] = new Map();
  const neverLit: GlassPart[] = [];
  for (const part of partsOf(shape)) {
    const code = clicks[part.id] ?? 0;
    const pixel = pixelOf.get(code);
    const mends = (pattern: number): boolean => code === 1 << pattern || pixelOf.has(code ^ (1 << pattern));
    if (pixel) pixels.set(part, pixel);
    else if (code) faults.set(part, patterns.some(mends) ? patterns.filter(mends) : patterns);
    else if (part.key !== "point" || part.digit === undefined) neverLit.push(part);
  }
  const used = [...pixels.values()];
  const shared = [...pixels]
    .filter(([, pixel]) => used.indexOf(pixel) !== used.lastIndexOf(pixel))
    .map(([part]) => part);
  return { wiring: wiringOf(pixels, shape.chip), faults, neverLit, shared };
}
