// Turns the advice in the analyser's messages into changes of the options, and ranks its findings.

import type { Diagnostic, Options } from "./analyser";
import type { Recording } from "./recording";

export interface Advice {
  words: string;
  changes: Options;
}

const pins = (list: string): string => list.toUpperCase().split(",").join(" and ");

const RULES: [RegExp, (...found: string[]) => Advice][] = [
  [
    /use --assume-init/gi,
    () => ({ words: "Assume that the display was already on", changes: { "assume-init": "yes" } }),
  ],
  [/Use --glitch (\S+)/g, (glitch) => ({ words: `Use a glitch filter of ${glitch}`, changes: { glitch } })],
  [/Use --invert /g, () => ({ words: "Invert all the lines", changes: { "invert-only": "cs,wr,rd,data" } })],
  [
    /Use --invert-only (\S+)/g,
    (list) => ({ words: `Invert ${pins(list)}`, changes: { "invert-only": list } }),
  ],
  [/Leave out --invert/g, () => ({ words: "Invert no lines", changes: { "invert-only": "" } })],
  [
    /--cs '(.*?)' --wr '(.*?)' --data '(.*?)'/g,
    (cs, wr, data) => ({
      words: `Take ${cs} as CS, ${wr} as WR and ${data} as DATA`,
      changes: { cs, wr, data },
    }),
  ],
  [/(?:--chip|Try| or) (ht162\w+)/g, (chip) => ({ words: `Read it as an ${chip}`, changes: { chip } })],
  [
    /--ram-notation (bytes|wire)/g,
    (notation) => ({ words: `Read it as ${notation}`, changes: { "ram-notation": notation } }),
  ],
  [/--frames '(.*?)'/g, (frames) => ({ words: `Read the lines that match ${frames}`, changes: { frames } })],
  [/holds RAM images/g, () => ({ words: "Read it as RAM images", changes: { "ram-notation": "digits" } })],
  [
    /--settle (?:does not apply|needs times)/g,
    () => ({ words: "Show every picture", changes: { settle: "" } }),
  ],
];

export function adviceIn(message: string): Advice[] {
  return RULES.flatMap(([pattern, advise]) =>
    [...message.matchAll(pattern)].map(([, ...found]) => advise(...found)),
  );
}

/** Each of these explains the findings after it, so it is the one to deal with first. */
const CAUSES = [
  "board-failed",
  "no-frames",
  "inverted-lines",
  "glitch",
  "other-protocol",
  "other-chip",
  "shifted-codes",
  "nothing-understood",
  "not-displayed",
  "nibbles-reversed",
];

/** Many devices break the timing limits and still work, so those come after the other warnings. */
function rank({ id, severity }: Diagnostic): number {
  if (CAUSES.includes(id)) return CAUSES.indexOf(id) - CAUSES.length;
  return severity === "note" ? 2 : Number(id.startsWith("timing-"));
}

export const byImportance = (findings: Diagnostic[]): Diagnostic[] =>
  [...findings].sort((one, other) => rank(one) - rank(other));

export const SETTLE: Advice = { words: "Skip pictures shorter than 20 ms", changes: { settle: "20ms" } };

/** Whether the host draws a picture with several frames, and then leaves it for a while. */
export function hasHalfWrittenPictures({ about, frameCount, positions, setup }: Recording): boolean {
  if (about.clock !== "true" || !frameCount || setup.options.settle) return false;
  const brief = positions.reduce(
    (count, time, index) => count + Number(positions[index + 1] - time < 0.02),
    0,
  );
  return brief > positions.length / 10 && brief < positions.length - 1;
}
