// Leads the user through the Mapper sketch's patterns, to a panel file.

import { type Input, type Options, type Replies, textInput } from "../analyser";
import { byId, download, element, fill, keepingFocus } from "../dom";
import type { Engine } from "../engine";
import { type Clicks, type GlassPart, partsOf, type Shape, type Solution, solve, wiringOf } from "../mapping";
import { applyEdit, type Edit, type Wiring, writeWiring } from "../wiring";
import { type Editable, Editor } from "./editor";
import { makeButton, showGlass } from "./glass";

interface Progress {
  shape: Shape;
  clicks: Clicks;
  edits: Edit[];
  /** The pattern on show, or their count for the result. */
  step: number;
  /** Until the last pattern, nearly every part's clicks fit no pixel. */
  wasChecked: boolean;
}

const STORAGE_KEY = "ht162x mapping 1";
const FIRST_SHAPE: Shape = { digits: "4", strokes: "7", icons: "", chip: "ht1621" };

const afresh = (shape: Shape): Progress => ({ shape, clicks: {}, edits: [], step: 0, wasChecked: false });
const remark = (kind: string, text: string): HTMLElement => element("li", { className: kind }, text);
const named = (parts: GlassPart[]): string => parts.map(({ words }) => words).join("; ");

function keptProgress(): Progress {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "null") ?? afresh(FIRST_SHAPE);
  } catch {
    return afresh(FIRST_SHAPE);
  }
}

export class Mapper implements Editable {
  private progress = keptProgress();
  private readonly editor: Editor;
  private readonly glass = byId("mapper-glass");

  constructor(private readonly engine: Engine) {
    this.editor = new Editor(
      engine,
      () => this,
      () => this.show(),
    );
    const form = byId<HTMLFormElement>("glass-shape");
    form.chip.append(...engine.now("choices").reply.chips.map((chip) => new Option(chip)));
    for (const [name, value] of Object.entries(this.progress.shape)) form[name].value = value;
    form.onsubmit = (event) => event.preventDefault();
    form.oninput = () => {
      if (!form.checkValidity()) return;
      const shape = Object.fromEntries(new FormData(form)) as Shape;
      // Another chip has other patterns.
      this.change(shape.chip === this.progress.shape.chip ? { shape } : afresh(shape));
    };
    byId("mapper-back").onclick = () => this.change({ step: this.progress.step - 1 });
    byId("mapper-next").onclick = () => {
      const step = this.progress.step + 1;
      this.change({ step, wasChecked: this.progress.wasChecked || step === this.patterns.count });
    };
    byId("mapper-clear").onclick = () =>
      confirm("Forget all the clicks?") && this.change(afresh(this.progress.shape));
    byId("mapper-panel").onclick = () => download("mapped.ini", this.panel(this.wiring).content);
    byId("mapper-header").onclick = () =>
      download(
        "mapped.h",
        engine.now("header", { options: this.options, panel: this.panel(this.wiring) }).streams.text,
      );
  }

  get options(): Options {
    return { chip: this.progress.shape.chip };
  }

  get edits(): Edit[] {
    return this.progress.edits;
  }

  get wiring(): Wiring {
    const { wiring } = this.solution;
    for (const edit of this.edits) applyEdit(wiring, edit);
    return wiring;
  }

  setEdits(edits: Edit[]): void {
    this.change({ edits });
  }

  show(): void {
    const { step, wasChecked } = this.progress;
    const { count } = this.patterns;
    const { faults, neverLit, shared } = this.solution;
    const isLast = step === count;
    const remarks = [...(wasChecked ? faults : [])].map(([{ words }, patterns]) =>
      remark(
        "warning",
        `${words}: a click is wrong or missing. Look again at patterns ${patterns.map((each) => each + 1).join(", ")}.`,
      ),
    );
    let isDone = isLast && !faults.size;
    try {
      keepingFocus(() =>
        isDone ? this.showResult() : this.showPattern(wasChecked ? [...faults.keys()] : []),
      );
    } catch (error) {
      isDone = false;
      fill(this.glass);
      remarks.push(
        remark("warning", (error as Error).message.replace(/^mapped\.ini[:\d ]*/, "No panel can be made: ")),
      );
    }
    byId("mapper-step").textContent = isLast
      ? isDone
        ? "Every stroke's clicks fit a pixel"
        : "Go back, and check these"
      : `Pattern ${step + 1} of ${count}: click everything that is lit`;
    fill(
      byId("mapper-remarks"),
      ...remarks,
      isDone &&
        neverLit.length > 0 &&
        remark("note", `These were never lit, and are left out: ${named(neverLit)}.`),
      isDone &&
        shared.length > 0 &&
        remark(
          "note",
          `Each of these has the same clicks as another, so check that they light together: ${named(shared)}.`,
        ),
    );
    byId<HTMLButtonElement>("mapper-back").disabled = !step;
    byId("mapper-next").hidden = isLast;
    for (const id of ["mapper-tools", "mapper-panel", "mapper-header"]) byId(id).hidden = !isDone;
    this.glass.classList.toggle("editable", isDone);
  }

  private get patterns(): Replies["patterns"] {
    return this.engine.now("patterns", { options: this.options }).reply;
  }

  private get solution(): Solution {
    return solve(this.progress.shape, this.progress.clicks, this.patterns);
  }

  private panel(wiring: Wiring): Input {
    return textInput("mapped.ini", writeWiring(wiring));
  }

  private draw(wiring: Wiring, isLit: (pixel: string) => boolean): Map<string, SVGElement> {
    showGlass(this.glass, this.engine.now("draw", { options: this.options, panel: this.panel(wiring) }));
    const shapes = [...this.glass.querySelectorAll<SVGElement>("[data-pixel]")];
    for (const drawn of shapes.filter(({ dataset }) => isLit(dataset.pixel ?? ""))) {
      drawn.classList.replace("off", "on");
      drawn.nextElementSibling?.classList.replace("off-name", "on-name");
    }
    return new Map(shapes.map((drawn) => [drawn.dataset.pixel ?? "", drawn]));
  }

  private showResult(): void {
    this.draw(this.wiring, () => true);
    this.editor.decorate(this.glass, this.wiring);
    this.editor.showTools(byId("mapper-tools"));
  }

  /** The wiring is not known yet, so the drawing gives each part the next free pixel. */
  private showPattern(faulty: GlassPart[]): void {
    const { shape, clicks, step } = this.progress;
    const { count, codes } = this.patterns;
    const [parts, pixels] = [partsOf(shape), Object.keys(codes)];
    if (parts.length > pixels.length) {
      throw new Error(
        `That makes ${parts.length} strokes, points and icons, and an ${shape.chip} has ${pixels.length} pixels.`,
      );
    }
    const isLit = ({ id }: GlassPart): boolean => ((clicks[id] >> step) & 1) === 1;
    const wiring = wiringOf(new Map(parts.map((part, index) => [part, pixels[index]])), shape.chip);
    const shapes = this.draw(wiring, (pixel) => isLit(parts[pixels.indexOf(pixel)]));
    parts.forEach((part, index) => {
      const drawn = shapes.get(pixels[index]) as SVGElement;
      const toggle = (): void =>
        this.change({ clicks: { ...clicks, [part.id]: clicks[part.id] ^ (1 << step) } });
      drawn.classList.toggle(
        "unsure",
        faulty.some(({ id }) => id === part.id),
      );
      if (step < count) makeButton(drawn, `part-${part.id}`, part.words, isLit(part), toggle);
    });
  }

  private change(changes: Partial<Progress>): void {
    this.progress = { ...this.progress, ...changes };
    this.show();
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify(this.progress));
    } catch {
      byId("mapper-remarks").append(
        remark("note", "This browser keeps nothing for the page, so do not reload it."),
      );
    }
  }
}
