// Runs the analyser library as WebAssembly. wasm/page.h is the other side.

/** The command line's flags, without their dashes. One that takes no value is "yes". */
export type Options = Readonly<Record<string, string | undefined>>;

/** Only a worker can read a Blob. */
export interface Input {
  name: string;
  content: Blob | Uint8Array;
}

/** A built-in panel's name, or a panel file. */
export type Panel = string | Input;

export interface Setup {
  options: Options;
  panel?: Panel;
}

export interface Request extends Partial<Setup> {
  input?: Input;
  labels?: Input;
}

export interface Diagnostic {
  id: string;
  severity: "warning" | "note";
  count: number;
  time_ns: number;
  message: string;
}

export interface Replies {
  choices: { version: string; chips: string[]; panels: string[] };
  channels: { names: string[] };
  decode: {
    description?: string;
    channels: Record<string, string | null>;
    clock: "true" | "made-up" | "line";
    plots: string[];
    lastLit: number;
    endSeconds: number;
    end: { diagnostics: Diagnostic[] };
  };
  draw: {
    ram: string;
    text?: string;
    fields?: Record<string, { text: string; value: number | null; steps?: number }>;
    icons?: Record<string, boolean>;
  };
  csv: unknown;
  panel: unknown;
  header: unknown;
  patterns: { count: number; codes: Record<string, number> };
  report: { isReport: boolean };
  learn: { shortfall: string };
  labels: { labels: { text: string; position?: number; ram?: string }[] };
}

export type Call = keyof Replies;
type Stream = "reply" | "text" | "messages" | "positions" | "pictures" | "values" | "frames" | "changes";
export type Result<C extends Call> = { reply: Replies[C]; streams: Record<Stream, Uint8Array> };
export type OnProgress = (stage: string, fraction: number) => void;
export type Read = (content: Input["content"], offset: number, room: number) => Uint8Array;

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  call(requestSize: number): void;
}

const NO_MEMORY =
  "The browser has too little memory for this file. Run ht162x decode on it from the command line.";
const WASI_NOT_SUPPORTED = 52;

export const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
export const textInput = (name: string, text: string): Input => ({
  name,
  content: new TextEncoder().encode(text),
});
export const sizeOf = ({ content }: Input): number =>
  content instanceof Blob ? content.size : content.length;
export const readBytes: Read = (content, offset, room) =>
  (content as Uint8Array).subarray(offset, offset + room);

function joined(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let at = 0;
  for (const piece of pieces.splice(0)) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

export class Analyser {
  private exports!: Exports;
  private files: Input["content"][] = [];
  private pieces = new Map<string, Uint8Array[]>();

  private constructor(private readonly read: Read) {}

  static async start(module: WebAssembly.Module, read: Read, onProgress?: OnProgress): Promise<Analyser> {
    const analyser = new Analyser(read);
    const instance = await WebAssembly.instantiate(module, {
      page: {
        read: analyser.readFile.bind(analyser),
        write: analyser.keep.bind(analyser),
        progress: (_: number, stage: number, fraction: number) =>
          onProgress?.(analyser.textAt(stage), fraction),
      },
      // The library does no I/O of its own, and has no use for a clock here.
      wasi_snapshot_preview1: new Proxy({}, { get: () => () => WASI_NOT_SUPPORTED }),
    });
    analyser.exports = instance.exports as unknown as Exports;
    analyser.exports._initialize();
    return analyser;
  }

  /** Throws the analyser's own message if it refuses. */
  call<C extends Call>(call: C, { options, panel, input, labels }: Request = {}): Result<C> {
    const files = [input, labels, typeof panel === "object" ? panel : undefined];
    const [inputFile, labelsFile, panelFile] = files.map(
      (file, index) => file && { name: file.name, size: sizeOf(file), number: index + 1 },
    );
    const request = textInput(
      "request",
      JSON.stringify({ call, options, input: inputFile, labels: labelsFile, panel: panelFile ?? panel }),
    );
    this.files = [request, ...files].map((file) => file?.content ?? new Uint8Array());
    this.pieces.clear();
    this.exports.call(sizeOf(request));

    const streams = Object.fromEntries([...this.pieces].map(([name, pieces]) => [name, joined(pieces)]));
    const reply = JSON.parse(textOf(streams.reply) || JSON.stringify({ error: NO_MEMORY }));
    if (reply.error) throw new Error(reply.error.endsWith("out of memory") ? NO_MEMORY : reply.error);
    return { reply, streams } as Result<C>;
  }

  private memory(start: number, size?: number): Uint8Array {
    // A pointer above 2 GB arrives as a negative number.
    return new Uint8Array(this.exports.memory.buffer, start >>> 0, size);
  }

  private textAt(start: number): string {
    const bytes = this.memory(start);
    return textOf(bytes.subarray(0, bytes.indexOf(0)));
  }

  private readFile(file: number, offset: number, to: number, room: number): number {
    try {
      const bytes = this.read(this.files[file], offset, room);
      this.memory(to).set(bytes);
      return bytes.length;
    } catch {
      return -1;
    }
  }

  private keep(stream: number, from: number, size: number): void {
    const name = this.textAt(stream);
    const pieces = this.pieces.get(name) ?? [];
    pieces.push(this.memory(from, size).slice());
    this.pieces.set(name, pieces);
  }
}
