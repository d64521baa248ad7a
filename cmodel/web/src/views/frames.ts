// The list of frames, which follows the cursor. Only the rows in view exist.

import { byId, counted, element, fill, whenChanged, withAttributes } from "../dom";
import { type Recording, secondsText } from "../recording";
import type { Session } from "../session";
import { waveformOf } from "./waveform";

/** These two match page.css. */
const ROWS = 10;
const ROW_PIXELS = 26;
/** Browsers limit the height of an element, so a long list scrolls by less than a row's height. */
const MOST_PIXELS = 4e6;

export function framesView(current: () => Session): () => void {
  const list = byId("frames");
  let selected = -1;
  const lastTop = (): number => Math.max(0, (current().recording?.frameCount ?? 0) - ROWS);
  const step = (): number => Math.min(ROW_PIXELS, MOST_PIXELS / lastTop());
  const top = (): number => Math.min(lastTop(), Math.round(list.scrollTop / step()));

  function select(wanted: number): void {
    const session = current();
    const recording = session.recording as Recording;
    const { start, end } = recording.frame(Math.max(0, Math.min(wanted, recording.frameCount - 1)));
    // Just before its end, where the next frame may start.
    session.moveTo(Math.max(start, end - 1e-9), recording.pictureAt(end));
  }

  function showRows(): void {
    const recording = current().recording as Recording;
    const indices = Array.from({ length: Math.min(ROWS, recording.frameCount) }, (_, row) => top() + row);
    const rows = indices.map((index) => {
      const { start, lines } = recording.frame(index);
      const when = recording.about.clock === "true" ? secondsText(start) : String(index + 1);
      const row = element(
        "div",
        { id: `frame-${index}`, onclick: () => select(index) },
        element("span", {}, when),
        lines.join(", "),
      );
      return withAttributes(row, {
        role: "option",
        "aria-selected": index === selected,
        "aria-posinset": index + 1,
        "aria-setsize": recording.frameCount,
      });
    });
    fill(byId("frame-rows"), ...rows);
  }

  list.onscroll = showRows;
  list.onkeydown = (event) => {
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -ROWS,
      PageDown: ROWS,
      Home: -Infinity,
      End: Infinity,
    };
    if (!(event.key in steps)) return;
    event.preventDefault();
    select(selected + steps[event.key]);
  };

  const show = whenChanged((recording: Recording, frame: number, room: number) => {
    selected = frame;
    byId("frame-count").textContent = counted(recording.frameCount, "frame");
    byId("frame-spacer").style.height = `${lastTop() * step()}px`;
    if (selected < top() || selected >= top() + ROWS) list.scrollTop = (selected - ROWS / 2) * step();
    list.setAttribute("aria-activedescendant", `frame-${selected}`);
    showRows();
    const shown = recording.frame(selected);
    const isMadeUp = recording.about.end.diagnostics.some(({ id }) => id === "no-timing");
    fill(byId("frame"), element("pre", {}, shown.lines.join("\n")), ...waveformOf(shown, room, isMadeUp));
  });

  return () => {
    const { recording, cursor } = current();
    byId("frames-card").hidden = !recording?.frameCount;
    if (recording?.frameCount)
      show(recording, Math.max(0, recording.frameAt(cursor.position)), byId("frame").clientWidth);
  };
}
