// Listens to a board through Web Serial, and keeps its lines as a log with time stamps.

interface SerialPort {
  readable: ReadableStream<Uint8Array> | null;
  open(options: { baudRate: number; bufferSize: number }): Promise<void>;
  close(): Promise<void>;
}

export interface BoardLine {
  seconds: number;
  text: string;
}

const NO_SERIAL =
  "This browser has no Web Serial. Use Chrome or Edge on a computer, or save the board's output with a terminal program and open that file.";
/** A board reports at least five times a second. */
const SILENCE_MS = 2000;
/** A wrong baud rate may give no line ends at all. */
const LONGEST_LINE = 512;

export class Board {
  /** From the first good report on, without the lines that only repeat the one before. */
  readonly lines: BoardLine[] = [];
  link: "waiting" | "up" | "silent" | "closed" = "waiting";
  damaged = 0;
  onChange = (): void => {};

  private reader?: ReadableStreamDefaultReader<Uint8Array>;
  private startedAt = 0;
  private silence = 0;
  private wasReport = false;

  constructor(private readonly isReport: (line: string) => boolean) {}

  /** Asks the user for a port. Without one, it gives nothing. */
  async connect(): Promise<boolean> {
    const { serial } = navigator as { serial?: { requestPort(): Promise<SerialPort> } };
    if (!serial) throw new Error(NO_SERIAL);
    const port = await serial.requestPort().catch(() => undefined);
    if (!port) return false;
    await port.open({ baudRate: 115200, bufferSize: 1 << 16 }).catch(() => {
      throw new Error(
        "The port did not open. Close any other program that uses it, such as a serial monitor.",
      );
    });
    this.expectReport("waiting");
    void this.follow(port);
    return true;
  }

  disconnect(): void {
    this.setLink("closed");
    void this.reader?.cancel();
  }

  get log(): Blob {
    return new Blob(this.lines.map(({ seconds, text }) => `[${seconds.toFixed(3)} s] ${text}\n`));
  }

  private async follow(port: SerialPort): Promise<void> {
    // After a framing error or an overrun the port has a new stream. Once unplugged it has none.
    while (port.readable && this.link !== "closed") {
      this.reader = port.readable.getReader();
      await this.readLines(this.reader).catch(() => {});
      this.reader.releaseLock();
    }
    this.reader = undefined;
    this.setLink("closed");
    await port.close().catch(() => {});
  }

  private async readLines(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<void> {
    for (let rest = ""; ; ) {
      const { value } = await reader.read();
      if (!value) return this.setLink("closed");
      const lines = (rest + new TextDecoder("latin1").decode(value)).split("\n");
      rest = lines.pop()?.slice(-LONGEST_LINE) ?? "";
      for (const line of lines) this.take(line.replace(/[^ -~]/g, ""));
    }
  }

  private take(text: string): void {
    const isNew = text !== this.lines[this.lines.length - 1]?.text;
    if (isNew) this.wasReport = this.isReport(text);
    if (this.wasReport) this.expectReport("up");
    if (!text || !isNew || (!this.wasReport && !this.lines.length)) return;
    if (!this.lines.length) this.startedAt = performance.now();
    this.damaged += Number(!this.wasReport);
    this.lines.push({ seconds: Math.round(performance.now() - this.startedAt) / 1000, text });
    this.onChange();
  }

  private expectReport(link: Board["link"]): void {
    this.setLink(link);
    this.silence = setTimeout(() => this.setLink("silent"), SILENCE_MS);
  }

  private setLink(link: Board["link"]): void {
    clearTimeout(this.silence);
    if (link === this.link) return;
    this.link = link;
    this.onChange();
  }
}
