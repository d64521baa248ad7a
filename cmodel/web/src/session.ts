// One input with all that the user has chosen for it, and what the analyser made of it.

import {
  type Call,
  type Input,
  type Options,
  type Panel,
  type Request,
  type Result,
  type Setup,
  textInput,
  textOf,
} from "./analyser";
import type { Board } from "./board";
import type { Engine } from "./engine";
import { keepLesson, keptLessons, type Label, labelFile, subjectOf } from "./lesson";
import { Recording } from "./recording";
import { applyEdit, type Edit, parseWiring, type Wiring, writeWiring } from "./wiring";

export interface Source {
  name: string;
  /** Under which its lesson is kept. */
  key: string;
  file?: Blob;
  board?: Board;
  isExample?: boolean;
}

export interface Learnt {
  /** Empty if no digits were found. */
  file: string;
  summary: string;
  shortfall: string;
  usesLabels: boolean;
}

/** The picture is -1 before the first. It is given too, because two may have the same position. */
export interface Cursor {
  position: number;
  picture: number;
}

export const stemOf = (name: string): string => name.replace(/(?<=.)\.[^.]*$/, "");

export class Session {
  learning = false;
  labels: Label[] = [];
  edits: Edit[] = [];
  learnt?: Learnt;
  recording?: Recording;
  channels: string[] = [];
  cursor: Cursor = { position: 0, picture: -1 };
  /** Whether the cursor moves to each new picture of a live board. */
  follows = true;
  error = "";
  progress?: { stage: string; fraction: number };
  onChange = (): void => {};

  private running?: AbortController;
  private learntFrom = "";
  private boardLinesShown = 0;

  constructor(
    readonly engine: Engine,
    public options: Options = {},
    public chosenPanel?: Panel,
    readonly source?: Source,
  ) {
    const lesson = source && keptLessons().get(source.key);
    if (lesson) {
      ({ options: this.options, labels: this.labels, edits: this.edits } = lesson);
      this.learning = true;
    }
  }

  get input(): Input | undefined {
    const content = this.source?.file ?? this.source?.board?.log;
    return this.source && content ? { name: this.source.name, content } : undefined;
  }

  /** The learnt panel with the user's edits. */
  get wiring(): Wiring | undefined {
    if (!this.learning || !this.learnt?.file) return undefined;
    const wiring = parseWiring(this.learnt.file);
    for (const edit of this.edits) applyEdit(wiring, edit);
    return wiring;
  }

  get panel(): Panel | undefined {
    if (!this.learning) return this.chosenPanel;
    const wiring = this.wiring;
    // Until it is edited, the file is the command line's to the letter.
    return (
      wiring &&
      textInput(
        `${stemOf(this.source?.name ?? "")}.ini`,
        this.edits.length ? writeWiring(wiring) : (this.learnt?.file ?? ""),
      )
    );
  }

  /** An edit shows at once, while a long input is still being read again. */
  draw(): Result<"draw"> {
    const { options = {}, panel } = this.recording?.setup ?? {};
    const content = this.recording?.picture(this.cursor.picture);
    const fits = this.wiring && options.chip === this.options.chip;
    return this.engine.now("draw", {
      options,
      panel: fits ? this.panel : panel,
      input: content && { name: "picture", content },
    });
  }

  moveTo(position: number, picture = this.recording?.pictureAt(position) ?? -1): void {
    this.cursor = { position, picture };
    this.follows = picture === (this.recording?.count ?? 0) - 1;
    this.onChange();
  }

  moveToPicture(wanted: number): void {
    const positions = this.recording?.positions ?? [];
    const picture = Math.max(0, Math.min(wanted, positions.length - 1));
    if (positions.length) this.moveTo(positions[picture], picture);
  }

  /** An empty value takes the option away. */
  setOptions(changes: Options): void {
    this.options = Object.fromEntries(
      Object.entries({ ...this.options, ...changes }).filter(([, value]) => value),
    );
    void this.refresh();
  }

  setPanel(panel: Panel | undefined, learning = false): void {
    this.chosenPanel = panel;
    this.learning = learning;
    this.learntFrom = "";
    void this.refresh();
  }

  /** A label for the picture at the cursor. */
  labelHere(text: string): Label {
    const hasTimes = this.recording?.about.clock === "true" && !this.source?.board && !this.labels[0]?.ram;
    return { text, position: this.cursor.position, ram: hasTimes ? undefined : this.draw().reply.ram };
  }

  /** A label replaces any earlier one for the same picture. */
  addLabels(added: Label[]): void {
    const subject = (label: Label): string | number =>
      label.ram ?? this.recording?.pictureAt((label.position ?? 0) + 1e-6) ?? subjectOf(label);
    this.setLabels([...new Map([...this.labels, ...added].map((label) => [subject(label), label])).values()]);
  }

  setLabels(labels: Label[]): void {
    this.labels = labels;
    this.learning = true;
    void this.refresh();
  }

  setEdits(edits: Edit[]): void {
    this.edits = edits;
    void this.refresh();
  }

  cancel(): void {
    this.running?.abort();
  }

  /** Runs a task in place of any earlier one, with a progress bar and its error on show. */
  async attempt(
    task: (call: <C extends Call>(call: C, request: Request) => Promise<Result<C>>) => Promise<void>,
  ): Promise<boolean> {
    this.cancel();
    const running = new AbortController();
    this.running = running;
    const showProgress = (stage: string, fraction: number): void => {
      this.progress = { stage, fraction };
      this.onChange();
    };
    showProgress("starting", -1);
    const error = await task((call, request) =>
      this.engine.inWorker(call, request, running.signal, showProgress),
    ).then(
      () => "",
      (cause: Error) => cause.message,
    );
    if (this.running !== running) return false;
    this.running = this.progress = undefined;
    this.error = error;
    this.hearBoard();
    this.onChange();
    return !error;
  }

  /** Learns if need be, and decodes. After a failure the last good recording stays. */
  async refresh(): Promise<boolean> {
    const isKept = this.keep();
    const input = this.input;
    const boardLines = this.source?.board?.lines.length;
    const done = await this.attempt(async (call) => {
      const options = this.options;
      if (!input || boardLines === 0) return void this.engine.now("draw", { options, panel: this.panel });
      if (!this.channels.length) {
        this.channels = await call("channels", { options, input }).then(
          ({ reply }) => reply.names,
          () => [],
        );
      }
      if (this.learning) await this.learn(input, (request) => call("learn", request));
      const setup = { options, panel: this.panel };
      this.show(setup, await call("decode", { ...setup, input }));
      this.boardLinesShown = boardLines ?? 0;
    });
    if (done && !isKept)
      this.fail("This browser keeps nothing for the page, so download your labels before you leave it.");
    return done;
  }

  fail(message: string): void {
    this.error = message;
    this.onChange();
  }

  /** Adds the reports that have come since the board's log was decoded. */
  hearBoard(): void {
    const { recording, source } = this;
    if (!recording || !source?.board || this.running) return;
    for (const { seconds, text } of source.board.lines.slice(this.boardLinesShown)) {
      try {
        const result = this.engine.now("decode", { ...recording.setup, input: textInput("report", text) });
        recording.append(seconds, result);
        const { end } = recording.about;
        const stillHolds = new Set(result.reply.end.diagnostics.map(({ id }) => id));
        end.diagnostics = end.diagnostics.filter(({ id }) => stillHolds.has(id));
      } catch {
        // The board has counted it as damaged.
      }
    }
    this.boardLinesShown = source.board.lines.length;
    if (this.follows) this.moveToPicture(recording.count - 1);
  }

  private keep(): boolean {
    const { source, options, edits } = this;
    // A board's log starts afresh after a reload, so its times mean nothing then.
    const labels = source?.board ? this.labels.map(({ text, ram }) => ({ text, ram })) : this.labels;
    try {
      if (source) keepLesson(source.key, { name: source.name, options, labels, edits });
      return true;
    } catch {
      return !labels.length;
    }
  }

  private async learn(input: Input, call: (request: Request) => Promise<Result<"learn">>): Promise<void> {
    // `learn` has its own rule for half-written pictures.
    const options = { ...this.options, settle: undefined };
    const labels = labelFile(this.labels);
    const from = JSON.stringify([options, labels]);
    if (from === this.learntFrom) return;
    const labelled = await call({ options, input, labels: labels ? textInput("labels", labels) : undefined });
    const usesLabels = labels !== "" && labelled.streams.text.length > 0;
    const { streams } = labels && !usesLabels ? await call({ options, input }) : labelled;
    this.learnt = {
      file: textOf(streams.text),
      summary: textOf(streams.messages),
      shortfall: labelled.reply.shortfall,
      usesLabels,
    };
    this.learntFrom = from;
  }

  private show(setup: Setup, result: Result<"decode">): void {
    const wasShowing = this.cursor.picture >= 0;
    const recording = new Recording(setup, result);
    this.recording = recording;
    const picture = wasShowing ? recording.pictureAt(this.cursor.position) : -1;
    if (picture >= 0) this.cursor = { position: Math.min(this.cursor.position, recording.span[1]), picture };
    else if (recording.count)
      this.cursor = { position: recording.positions[result.reply.lastLit], picture: result.reply.lastLit };
    else this.cursor = { position: recording.span[1], picture: -1 };
  }
}
