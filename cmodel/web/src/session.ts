// One input with all that the user has chosen for it, and what the analyser made of it.

import { type Input, type Options, type Panel, type Result, textInput } from "./analyser";
import type { Board } from "./board";
import type { Engine } from "./engine";
import { keepLesson, keptLessons, type Label, labelFile, subjectOf } from "./lesson";
import { decode, type Learnt, learn } from "./passes";
import type { Recording } from "./recording";
import { type Ask, Tasks } from "./tasks";
import { applyEdit, type Edit, parseWiring, type Wiring, writeWiring } from "./wiring";

export interface Source {
  name: string;
  /** Under which its lesson is kept. */
  key: string;
  file?: Blob;
  board?: Board;
  isExample?: boolean;
}

/** The picture is -1 before the first. It is given too, because two may have the same position. */
export interface Cursor {
  position: number;
  picture: number;
}

const NOTHING_KEPT = "This browser keeps nothing for the page, so download your labels before you leave it.";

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
  onChange = (): void => {};
  readonly tasks: Tasks;

  private learntFrom = "";
  private hasKeptLesson = false;
  private boardLinesShown = 0;

  constructor(
    readonly engine: Engine,
    public options: Options = {},
    public chosenPanel?: Panel,
    readonly source?: Source,
  ) {
    this.tasks = new Tasks(engine, () => this.onChange());
    const lesson = source && keptLessons().get(source.key);
    if (lesson) {
      ({ options: this.options, labels: this.labels, edits: this.edits } = lesson);
      this.learning = this.hasKeptLesson = true;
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

  /** A label for the picture at the cursor, of the same kind as any others. */
  labelHere(text: string): Label {
    const hasTimes = this.recording?.about.clock === "true" && this.recording.frameCount > 0;
    const goesByTime = this.labels.length ? !this.labels[0].ram : hasTimes;
    return { text, position: this.cursor.position, ram: goesByTime ? undefined : this.draw().reply.ram };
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

  /** Learns if need be, and decodes. After a failure the last good recording stays. */
  async refresh(): Promise<void> {
    const isKept = this.keep();
    const isDone = await this.tasks.run((ask) => this.read(ask));
    this.hearBoard();
    if (isDone && !isKept) this.tasks.showError(NOTHING_KEPT);
  }

  /** Adds the reports that have come since the board's log was decoded. */
  hearBoard(): void {
    const { recording, source } = this;
    if (!recording || !source?.board || this.tasks.progress) return;
    for (const { seconds, text } of source.board.lines.slice(this.boardLinesShown)) {
      try {
        recording.append(
          seconds,
          this.engine.now("decode", { ...recording.setup, input: textInput("report", text) }),
        );
      } catch {
        // The board has counted it as damaged.
      }
    }
    this.boardLinesShown = source.board.lines.length;
    if (this.follows) this.moveToPicture(recording.count - 1);
  }

  /** False if the browser refuses. */
  private keep(): boolean {
    const { source, options, edits } = this;
    // A board's log starts afresh after a reload, so its times mean nothing then.
    const labels = source?.board ? this.labels.map(({ text, ram }) => ({ text, ram })) : this.labels;
    // Until then, another tab may have kept one for the same input.
    this.hasKeptLesson ||= labels.length + edits.length > 0;
    try {
      if (source && this.hasKeptLesson) keepLesson(source.key, { name: source.name, options, labels, edits });
      return true;
    } catch {
      return false;
    }
  }

  private async read(ask: Ask): Promise<void> {
    const { input, options } = this;
    const boardLines = this.source?.board?.lines.length;
    // With nothing to read yet, the choices can still be checked.
    if (!input || boardLines === 0) return void this.engine.now("draw", { options, panel: this.panel });
    if (!this.channels.length) {
      this.channels = await ask("channels", { options, input }).then(
        ({ reply }) => reply.names,
        () => [],
      );
    }
    // `learn` has its own rule for half-written pictures.
    const lesson = [{ ...options, settle: undefined }, labelFile(this.labels)] as const;
    if (this.learning && JSON.stringify(lesson) !== this.learntFrom) {
      this.learnt = await learn(ask, input, ...lesson);
      this.learntFrom = JSON.stringify(lesson);
    }
    this.show(await decode(ask, input, { options, panel: this.panel }));
    this.boardLinesShown = boardLines ?? 0;
  }

  /** The cursor stays where it was, or starts at the last picture that shows something. */
  private show(recording: Recording): void {
    const { about, positions, span } = recording;
    const staying = Math.min(this.cursor.position, span[1]);
    const canStay = this.cursor.picture >= 0 && recording.pictureAt(staying) >= 0;
    const position = canStay ? staying : (positions[about.lastLit] ?? span[1]);
    this.recording = recording;
    this.cursor = { position, picture: recording.pictureAt(position) };
  }
}
