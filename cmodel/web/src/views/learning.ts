// The conversation: what was learnt, what is unsure, and the labels that the user types.

import { adviceIn } from "../advice";
import { button, byId, counted, element, fill, onFileChosen, whenChanged, withAttributes } from "../dom";
import type { Label } from "../lesson";
import type { Learnt } from "../passes";
import type { Recording } from "../recording";
import type { Session } from "../session";

/** The entries of the analyser's summary that are not about the command line. */
function remarksOf({ summary, shortfall, file, usesLabels }: Learnt, labelCount: number): HTMLElement[] {
  const entries = [...summary.replace(/\n +/g, " ").matchAll(/^(Found|Left out|Unsure) +(.*)/gm)];
  const remark = (kind: string, text: string): HTMLElement =>
    element("li", { className: kind === "Found" ? "" : "note" }, element("strong", {}, kind), ` ${text}`);
  const why = shortfall.replace(/^found no digits in .*?: /, "");
  const trouble = !file
    ? "No digits were found:"
    : labelCount && !usesLabels
      ? "The labels are not used yet:"
      : "Check this:";
  return [
    ...(why ? [remark(trouble, why)] : []),
    ...entries.map(([, kind, text]) =>
      remark(
        kind,
        (usesLabels ? text.replace(/(on|by) line(?=:? \d)/, "number") : text).replace(/^Character/, "Digit"),
      ),
    ),
  ];
}

/** `learn` takes the display to be on, so the glass must show the same. */
function startLearning(session: Session): void {
  const recording = session.recording as Recording;
  const advice = recording.about.end.diagnostics.flatMap(({ message }) => adviceIn(message));
  const late = advice.find(({ changes }) => "assume-init" in changes);
  session.options = { ...session.options, ...late?.changes };
  session.setPanel(undefined, true);
}

export function loadLabels(session: Session, file: File): void {
  void session.tasks.run(async (ask) => {
    const input = { name: file.name, content: file };
    const { labels } = (await ask("labels", { options: session.options, input })).reply;
    if (new Set([...labels, ...session.labels].map(({ ram }) => !ram)).size > 1) {
      throw new Error(`${file.name}: labels for times and labels for RAM images cannot be mixed.`);
    }
    if (session.source?.board && labels.some(({ ram }) => !ram)) {
      throw new Error(`${file.name}: these labels are for times, which do not last on a live board.`);
    }
    session.addLabels(labels);
  });
}

export function learningView(current: () => Session): () => void {
  const box = byId<HTMLInputElement>("label");
  /** A live display moves on, so it is held from the first letter until the label is given. */
  let resumes = false;

  byId("learn").onclick = () => startLearning(current());
  byId("learn-again").onclick = () => current().setPanel(undefined, true);
  box.oninput = () => {
    resumes ||= current().follows;
    current().follows = false;
  };
  box.onkeydown = (event) => {
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    current().moveToPicture(current().cursor.picture + (event.key === "ArrowUp" ? -1 : 1));
  };
  byId("label-form").onsubmit = (event) => {
    event.preventDefault();
    const session = current();
    session.addLabels([session.labelHere(box.value)]);
    session.follows = resumes;
    [box.value, resumes] = ["", false];
  };
  byId("load-labels").onclick = () => byId("labels-file").click();
  onFileChosen(byId("labels-file"), (file) => loadLabels(current(), file));

  function labelRow(recording: Recording, label: Label, index: number): HTMLElement {
    const session = current();
    const { position, text } = label;
    const remove = button("×", () => {
      session.setLabels(session.labels.filter((other) => other !== label));
      box.focus();
    });
    return element(
      "li",
      {},
      element("span", { className: "quiet" }, String(index + 1)),
      element("code", {}, text),
      position !== undefined &&
        button(recording.describe(position), () => session.moveTo(position + 1e-6), { className: "link" }),
      withAttributes(remove, { class: "link remove", "aria-label": `Remove the label ${text}` }),
    );
  }

  const showLabels = whenChanged((recording: Recording, labels: Label[]) => {
    fill(byId("labels"), ...labels.map((label, index) => labelRow(recording, label, index)));
    byId("label-count").textContent = labels.length ? counted(labels.length, "label") : "";
  });
  const showRemarks = whenChanged((learnt?: Learnt) =>
    fill(byId("remarks"), ...(learnt ? remarksOf(learnt, current().labels.length) : [])),
  );

  return () => {
    const { recording, learning, learnt, labels, chosenPanel, cursor, source } = current();
    if (!recording) return;
    byId("invitation").hidden = learning || chosenPanel !== undefined;
    byId("lesson").hidden = byId("label-form").hidden = !learning;
    byId("learn-again").hidden = !source?.board;
    byId("label-place").textContent = recording.describe(cursor.position);
    box.disabled = cursor.picture < 0;
    showLabels(recording, labels);
    showRemarks(learnt);
  };
}
