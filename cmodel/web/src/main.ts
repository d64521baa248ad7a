// Opens inputs, and redraws the views when the session changes.

import { type Options, type Panel, textInput } from "./analyser";
import { Board } from "./board";
import { byId, download, onFileChosen } from "./dom";
import { Engine, packedFile } from "./engine";
import { fingerprint } from "./lesson";
import { Session, type Source } from "./session";
import { diagnosisView } from "./views/diagnosis";
import { displayView } from "./views/display";
import { downloadsView } from "./views/downloads";
import { framesView } from "./views/frames";
import { learningView, loadLabels } from "./views/learning";
import { Mapper } from "./views/mapper";
import { optionsView } from "./views/options";
import { plotsView } from "./views/plots";
import { type Example, showStart } from "./views/start";
import { statusView } from "./views/status";

const MAX_PANEL_BYTES = 1 << 20;
/** As the page names it, with the number that a browser adds to a second download. */
const LABELS_NAME = /labels ?(\(\d+\))?(\.txt)?$/i;

class Page {
  private session: Session;
  /** An input that is being read, or that failed. The session stays until it proves readable. */
  private opening?: Session;
  private isMapping = false;
  private isDrawDue = false;
  private readonly views: (() => void)[];

  constructor(private readonly engine: Engine) {
    const current = (): Session => this.session;
    this.session = this.newSession();
    this.views = [
      statusView(
        current,
        () => this.opening ?? this.session,
        (session) => this.adopt(session),
      ),
      displayView(current, () => this.redraw()),
      ...[optionsView, diagnosisView, learningView, plotsView, framesView, downloadsView].map((view) =>
        view(current),
      ),
    ];
    this.listen();
    this.goHome();
  }

  private listen(): void {
    onFileChosen(byId("capture-file"), (file) => this.openFiles([file]));
    onFileChosen(byId("panel-file"), (file) => this.openPanel(file));
    for (const id of ["open", "choose"]) byId(id).onclick = () => byId("capture-file").click();
    byId("home").onclick = () => this.goHome();
    const mapper = new Mapper(this.engine);
    byId("map").onclick = () => {
      this.isMapping = true;
      mapper.show();
      this.redraw();
    };
    byId("connect").onclick = () => this.connect();
    byId("licences").onclick = async () => download("ht162x-licences.txt", await packedFile("LICENCES.txt"));
    // The browser keeps labels, but not a board's log.
    addEventListener(
      "beforeunload",
      (event) => this.session.source?.board?.lines.length && event.preventDefault(),
    );
    addEventListener("resize", () => this.redraw());
    addEventListener("dragover", (event) => {
      event.preventDefault();
      document.body.classList.add("dropping");
    });
    addEventListener("dragleave", () => document.body.classList.remove("dropping"));
    addEventListener("drop", (event) => {
      event.preventDefault();
      document.body.classList.remove("dropping");
      void this.openFiles([...(event.dataTransfer?.files ?? [])]);
    });
  }

  private redraw(): void {
    if (this.isDrawDue) return;
    this.isDrawDue = true;
    requestAnimationFrame(() => {
      this.isDrawDue = false;
      byId("mapper").hidden = !this.isMapping;
      byId("settings").hidden = this.isMapping;
      byId("start").hidden = this.isMapping || this.session.source !== undefined;
      byId("results").hidden = !this.session.recording;
      for (const view of this.views) view();
    });
  }

  private newSession(options?: Options, panel?: Panel, source?: Source): Session {
    const session = new Session(this.engine, options, panel, source);
    session.onChange = () => {
      if (session === this.opening && session.recording) this.adopt(session);
      // What the user does to the open input has the error bar from then on.
      if (session === this.session && session.tasks.progress && !this.opening?.tasks.progress)
        this.opening = undefined;
      this.redraw();
    };
    return session;
  }

  /** The chip and the panel carry over, as for a second capture of the same device. */
  private nextSession(source: Source): Session {
    const { options, panel, source: last } = this.session;
    if (!last) return this.newSession(options, panel, source);
    if (last.isExample) return this.newSession({}, undefined, source);
    return this.newSession(options.chip ? { chip: options.chip } : {}, panel, source);
  }

  private adopt(session: Session): void {
    if (this.opening !== session) this.opening?.tasks.cancel();
    this.opening = undefined;
    if (session !== this.session) {
      this.session.tasks.cancel();
      this.session.source?.board?.disconnect();
      this.session = session;
      this.isMapping = false;
    }
    this.redraw();
  }

  private goHome(): void {
    showStart((example) => this.openExample(example));
    this.adopt(this.newSession());
  }

  private open(session: Session): void {
    this.opening?.tasks.cancel();
    this.opening = session;
    void session.refresh();
  }

  /** A panel file may be dropped alone or with its capture, and a labels file on an open one. */
  private async openFiles(files: File[]): Promise<void> {
    const isPanel = ({ name }: File): boolean => /\.ini(\.txt)?$/i.test(name);
    const [panel, capture] = [files.find(isPanel), files.find((file) => !isPanel(file))];
    if (!capture) return panel && this.openPanel(panel);
    if (LABELS_NAME.test(capture.name) && this.session.recording) return loadLabels(this.session, capture);
    const key = await fingerprint(capture).catch(() => capture.name);
    this.open(this.nextSession({ name: capture.name, key, file: capture }));
    if (panel) await this.openPanel(panel);
  }

  private async openPanel(file: File): Promise<void> {
    const session = this.opening?.tasks.progress ? this.opening : this.session;
    try {
      if (file.size > MAX_PANEL_BYTES) throw new Error(`${file.name}: this is too large to be a panel file.`);
      const panel = { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
      this.engine.now("panel", { input: panel });
      session.setPanel(panel);
    } catch (error) {
      this.fail(error);
    }
  }

  private async openExample({ file: name, panel, options }: Example): Promise<void> {
    const file = await packedFile(name);
    this.open(this.newSession(options, panel, { name, key: await fingerprint(file), file, isExample: true }));
  }

  private async connect(): Promise<void> {
    const connected = this.session.source?.board;
    if (connected && connected.link !== "closed") return connected.disconnect();
    // After a board was unplugged, its log goes on.
    const board =
      connected ??
      new Board((line) => this.engine.now("report", { input: textInput("report", line) }).reply.isReport);
    try {
      if (!(await board.connect()) || connected) return;
    } catch (error) {
      return this.fail(error);
    }
    const session = this.nextSession({ name: "board.log", key: "board", board });
    board.onChange = () => {
      if (session.recording) session.hearBoard();
      else if (board.lines.length && !session.tasks.progress && !session.tasks.error) void session.refresh();
      this.redraw();
    };
    this.adopt(session);
  }

  private fail(error: unknown): void {
    this.adopt(this.session);
    this.session.tasks.showError((error as Error).message);
  }
}

Engine.start().then(
  (engine) => {
    byId("version").textContent = engine.now("choices").reply.version;
    new Page(engine);
  },
  (error: Error) => {
    byId("error").textContent = `This browser cannot run the analyser. Try a newer one. (${error.message})`;
    byId("trouble").hidden = false;
  },
);
