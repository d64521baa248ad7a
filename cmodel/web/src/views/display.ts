// The glass at the cursor with what it reads, and the timeline that moves the cursor.

import type { Replies } from "../analyser";
import { byId, element, fill, keepingFocus, whenChanged } from "../dom";
import type { Recording } from "../recording";
import type { Session } from "../session";
import { Editor } from "./editor";
import { showGlass } from "./glass";

function readings({ text, fields = {}, ram }: Replies["draw"]): HTMLElement[] {
  const reading = (name: string, value: string, className = ""): HTMLElement =>
    element("div", { className }, element("dt", {}, name), element("dd", {}, value));
  return [
    ...Object.entries(fields).map(([name, field]) =>
      reading(name, field.steps ? `${field.value ?? "?"}/${field.steps}` : field.text),
    ),
    ...(text === undefined ? [] : [reading("Text", `"${text}"`, Object.keys(fields).length ? "minor" : "")]),
    ...(ram ? [reading("RAM", ram.replace(/.{8}(?=.)/g, "$& "), "minor")] : []),
  ];
}

/** Seconds, or minutes and seconds as on a video. */
function parsePosition(text: string): number {
  const parts = text.replace(",", ".").match(/^\D*([\d.:]+)\s*(ms)?/);
  const total = (parts?.[1] ?? "x").split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
  return parts?.[2] ? total / 1000 : total;
}

export function displayView(current: () => Session, redraw: () => void): () => void {
  const slider = byId<HTMLInputElement>("timeline");
  const position = byId<HTMLInputElement>("position");
  const editor = new Editor(current().engine, current, redraw);

  slider.oninput = () => current().moveToPicture(slider.valueAsNumber);
  byId("previous").onclick = () => current().moveToPicture(current().cursor.picture - 1);
  byId("next").onclick = () => current().moveToPicture(current().cursor.picture + 1);
  byId("follow").onclick = () => current().moveToPicture(Infinity);
  position.onchange = () => {
    const session = current();
    const wanted = parsePosition(position.value);
    const [first, last] = session.recording?.span ?? [0, 0];
    position.blur();
    if (Number.isNaN(wanted)) redraw();
    else if (session.recording?.about.clock === "made-up") session.moveToPicture(wanted - 1);
    else session.moveTo(Math.max(first, Math.min(wanted, last)));
  };

  const showPicture = whenChanged((..._causes: unknown[]) => {
    const session = current();
    const drawing = session.draw();
    const wiring = session.wiring;
    showGlass(byId("display-glass"), drawing);
    if (wiring && session.recording?.setup.options.chip === session.options.chip)
      editor.decorate(byId("display-glass"), wiring);
    fill(byId("readings"), ...readings(drawing.reply));
  });
  const showTools = whenChanged((..._causes: unknown[]) => editor.showTools(byId("tools")));

  function showTimeline(recording: Recording, { cursor, source, follows }: Session): void {
    Object.assign(slider, { max: recording.count - 1, value: cursor.picture, disabled: !recording.count });
    slider.setAttribute("aria-valuetext", recording.describe(cursor.position));
    if (document.activeElement !== position) position.value = recording.describe(cursor.position);
    const [number, count] = [cursor.picture + 1, recording.count].map((each) => each.toLocaleString("en"));
    byId("picture-count").textContent =
      cursor.picture < 0 ? "Nothing is shown" : `Picture ${number} of ${count}`;
    byId("follow").hidden = follows || !source?.board || source.board.link === "closed";
  }

  return () => {
    const session = current();
    const { recording, cursor, learning, learnt, edits } = session;
    if (!recording) return;
    keepingFocus(() => {
      showPicture(recording, cursor.picture, learning, learnt, edits, editor.selection);
      showTools(learning, learnt, edits, editor.selection);
    });
    showTimeline(recording, session);
  };
}
