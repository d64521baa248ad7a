// A decoded input: its pictures, their values and its frames. wasm/recording.c writes the streams.

import { type Replies, type Result, type Setup, textOf } from "./analyser";

export interface Frame {
  start: number;
  end: number;
  lines: string[];
  /** As wasm/frame_list.h describes them. */
  changes: Uint32Array;
}

const FRAME_DOUBLES = 6;
/** A host that never raises CS makes one endless frame. */
const MOST_LETTERS = 2000;

/** The last index whose key is not after `limit`, or -1. The keys never decrease. */
function lastUpTo(count: number, keyAt: (index: number) => number, limit: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keyAt(middle) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Records of one size, with room to grow while a board is live. */
class Records {
  private used: number;

  constructor(private bytes: Uint8Array) {
    this.used = bytes.length;
  }

  get all(): Uint8Array {
    return this.bytes.subarray(0, this.used);
  }

  get doubles(): Float64Array {
    return new Float64Array(this.bytes.buffer, 0, this.used / Float64Array.BYTES_PER_ELEMENT);
  }

  append(more: Uint8Array): void {
    if (this.used + more.length > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.used + more.length));
      larger.set(this.all);
      this.bytes = larger;
    }
    this.bytes.set(more, this.used);
    this.used += more.length;
  }
}

export class Recording {
  readonly about: Replies["decode"];
  readonly frameCount: number;
  private readonly times: Records;
  private readonly pictures: Records;
  private readonly numbers: Records;
  private readonly frames: Float64Array;
  private readonly changes: Uint32Array;
  private readonly words: Uint8Array;

  constructor(
    readonly setup: Setup,
    { reply, streams }: Result<"decode">,
  ) {
    this.about = reply;
    this.times = new Records(streams.positions);
    this.pictures = new Records(streams.pictures);
    this.numbers = new Records(streams.values);
    this.frames = new Float64Array(streams.frames.buffer);
    this.frameCount = this.frames.length / FRAME_DOUBLES;
    this.changes = new Uint32Array(streams.changes.buffer);
    this.words = streams.text;
  }

  /** When each picture was complete, in seconds, or else its line in the file. */
  get positions(): Float64Array {
    return this.times.doubles;
  }

  /** For each picture, a value for each plot. NaN is no number. */
  get values(): Float64Array {
    return this.numbers.doubles;
  }

  get count(): number {
    return this.positions.length;
  }

  get span(): [number, number] {
    const last = this.positions[this.count - 1] ?? 0;
    return this.about.clock === "line"
      ? [this.positions[0], last]
      : [0, Math.max(last, this.about.endSeconds)];
  }

  /** Nothing for index -1, which is before the first picture. */
  picture(index: number): Uint8Array | undefined {
    const size = this.pictures.all.length / this.count;
    return index < 0 ? undefined : this.pictures.all.subarray(index * size, (index + 1) * size);
  }

  pictureAt(position: number): number {
    const positions = this.positions;
    return lastUpTo(positions.length, (index) => positions[index], position);
  }

  frame(index: number): Frame {
    const [start, end, firstChange, endChange, firstLetter, endLetter] = this.frames.subarray(
      index * FRAME_DOUBLES,
    );
    const words = textOf(this.words.subarray(firstLetter, Math.min(endLetter, firstLetter + MOST_LETTERS)));
    const lines = (endLetter - firstLetter > MOST_LETTERS ? `${words}…` : words).trimEnd().split("\n");
    return { start, end, lines, changes: this.changes.subarray(firstChange, endChange) };
  }

  frameAt(seconds: number): number {
    return lastUpTo(this.frameCount, (index) => this.frames[index * FRAME_DOUBLES], seconds);
  }

  /** Adds the picture of one live report, which was decoded with the same setup, and takes its diagnosis. */
  append(seconds: number, { reply, streams }: Result<"decode">): void {
    this.times.append(new Uint8Array(Float64Array.of(seconds).buffer));
    this.pictures.append(streams.pictures);
    this.numbers.append(streams.values);
    // A display that was driven before has only been switched off.
    const hasEverShown = !this.about.end.diagnostics.some(
      ({ id }) => id === "not-displayed" || id === "board-failed",
    );
    this.about.end.diagnostics = reply.end.diagnostics.filter(
      ({ id }) => id !== "not-displayed" || !hasEverShown,
    );
  }

  /** Names a position for the user. Times have the digits of the command line's listing. */
  describe(position: number): string {
    if (this.about.clock === "line") return `line ${Math.floor(position)}`;
    return this.about.clock === "true"
      ? `${secondsText(position)} s`
      : `picture ${this.pictureAt(position) + 1}`;
  }
}

export const secondsText = (seconds: number): string =>
  (Math.floor(Math.round(seconds * 1e9) / 1e3) / 1e6).toFixed(6);
