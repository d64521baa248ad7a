// One frame on CS, WR and DATA, to scale, with the bit at each rising edge of the clock.

import { counted, element, shape } from "../dom";
import type { Frame } from "../recording";

const [CS, WR, RD, DATA] = [1, 2, 4, 8];
const PIN_BITS = 4;
const MOST_CHANGES = 4000;
const [LEFT, MARGIN, BIT_WIDTH, ROW_HEIGHT, SWING] = [44, 10, 18, 30, 16];

interface Change {
  ns: number;
  pins: number;
}

function unpack({ changes }: Frame): Change[] {
  let ns = 0;
  return [...changes.subarray(0, MOST_CHANGES)].map((change) => {
    ns += change >>> PIN_BITS;
    return { ns, pins: change };
  });
}

export function waveformOf(frame: Frame, room: number, isMadeUp: boolean): HTMLElement[] {
  const changes = unpack(frame);
  const rises = (pin: number, index: number): boolean =>
    index > 0 && (changes[index].pins & ~changes[index - 1].pins & pin) !== 0;
  const bits = changes.filter((_, index) => rises(WR, index) || rises(RD, index));
  const reads = changes.some((_, index) => rises(RD, index));
  const pins = Object.entries(reads ? { CS, WR, RD, DATA } : { CS, WR, DATA });
  const width = Math.max(room, LEFT + 2 * MARGIN + bits.length * BIT_WIDTH);
  const x = ({ ns }: Change): number =>
    LEFT + MARGIN + (ns / (changes[changes.length - 1].ns || 1)) * (width - LEFT - 2 * MARGIN);
  const bottom = pins.length * ROW_HEIGHT;
  const bitOf = (change: Change): string => (change.pins & DATA ? "1" : "0");

  const traces = pins.flatMap(([name, pin], row) => {
    const y = (levels: number): number => (row + 1) * ROW_HEIGHT - MARGIN - (levels & pin ? SWING : 0);
    const steps = changes.map((change) => `H${x(change).toFixed(1)}V${y(change.pins)}`).join("");
    return [
      shape("text", { y: y(0) - 3 }, name),
      shape("path", { d: `M${LEFT} ${y(changes[0].pins | CS)}${steps}H${width}` }),
    ];
  });
  const marks = bits.flatMap((bit) => [
    shape("line", { x1: x(bit), x2: x(bit), y1: ROW_HEIGHT, y2: bottom }),
    shape("text", { x: x(bit), y: bottom + 12, "text-anchor": "middle" }, bitOf(bit)),
  ]);

  const length = isMadeUp
    ? "at made-up times"
    : `in ${Number(((frame.end - frame.start) * 1e6).toPrecision(4))} µs`;
  const extent =
    frame.changes.length > MOST_CHANGES
      ? `The first ${counted(bits.length, "bit")}`
      : `${counted(bits.length, "bit")} ${length}`;
  const picture = shape(
    "svg",
    { width, height: bottom + 18, role: "img", "aria-label": "The frame's pins" },
    ...marks,
    ...traces,
  );
  return [
    element("div", { className: "waveform", tabIndex: 0 }, picture),
    element("p", { className: "quiet" }, `${extent}: `, element("code", {}, bits.map(bitOf).join(""))),
  ];
}
