// What the user has taught the page about one input. The browser keeps it across a reload.

import type { Options } from "./analyser";
import { secondsText } from "./recording";
import type { Edit } from "./wiring";

/** It belongs to a RAM image where the input has no times that last, and otherwise to a time. */
export interface Label {
  text: string;
  position?: number;
  ram?: string;
}

export interface Lesson {
  name: string;
  options: Options;
  labels: Label[];
  edits: Edit[];
}

const PREFIX = "ht162x lesson 1 ";
const SAMPLE_BYTES = 1 << 16;

export const subjectOf = (label: Label): string => label.ram ?? `${secondsText(label.position ?? 0)}s`;

/** A file for `learn --labels`. A label's place in the list is its line, by which `learn` names it. */
export function labelFile(labels: Label[]): string {
  return labels
    .map(
      (label) =>
        `${subjectOf(label)} = ${/^ | $|^$|[,;]$/.test(label.text) ? `"${label.text}"` : label.text}\n`,
    )
    .join("");
}

/** Tells one file from another by its content, so that a renamed one keeps its lesson. */
export async function fingerprint(file: Blob): Promise<string> {
  const ends = await new Blob([file.slice(0, SAMPLE_BYTES), file.slice(-SAMPLE_BYTES)]).arrayBuffer();
  const hash = new Uint8Array(ends).reduce((sum, byte) => Math.imul(sum ^ byte, 16777619), 2166136261);
  return `${file.size} ${hash >>> 0}`;
}

/** Throws if the browser keeps nothing for this page. */
export function keepLesson(key: string, lesson?: Lesson): void {
  if (lesson?.labels.length || lesson?.edits.length)
    localStorage.setItem(PREFIX + key, JSON.stringify(lesson));
  else localStorage.removeItem(PREFIX + key);
}

export function keptLessons(): Map<string, Lesson> {
  try {
    const entries = Object.entries<string>(localStorage).filter(([key]) => key.startsWith(PREFIX));
    return new Map(entries.map(([key, json]) => [key.slice(PREFIX.length), JSON.parse(json)]));
  } catch {
    return new Map();
  }
}
