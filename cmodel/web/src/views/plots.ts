// Each field against time. A click or a drag on a plot moves the cursor.

import { byId, element, fill, shape, whenChanged } from "../dom";
import type { Recording } from "../recording";
import type { Session } from "../session";

const WIDTH = 1000;
const HEIGHT = 100;

function rangeOf({ values, about }: Recording, plot: number): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let at = plot; at < values.length; at += about.plots.length) {
    if (values[at] < low) low = values[at];
    if (values[at] > high) high = values[at];
  }
  return [low, high];
}

/** A value holds until the next. All that fall in one column become a line between their extremes. */
function stepPath(recording: Recording, plot: number, low: number, high: number): string {
  const { positions, values, about, span } = recording;
  const column = (index: number): number =>
    index < positions.length
      ? Math.floor(((positions[index] - span[0]) / (span[1] - span[0] || 1)) * WIDTH)
      : WIDTH + 1;
  const y = (value: number): string =>
    (HEIGHT * (high > low ? (high - value) / (high - low) : 0.5)).toFixed(1);
  let path = "";
  let [least, most, isDrawing] = [Infinity, -Infinity, false];
  for (let index = 0; index < positions.length; index++) {
    const value = values[index * about.plots.length + plot];
    if (value < least) least = value;
    if (value > most) most = value;
    if (column(index + 1) === column(index)) continue;
    if (least <= most) path += `${isDrawing ? "V" : `M${column(index)} `}${y(least)}V${y(most)}`;
    isDrawing = !Number.isNaN(value);
    if (isDrawing) path += `V${y(value)}H${column(index + 1)}`;
    [least, most] = [Infinity, -Infinity];
  }
  return path;
}

function plotOf(recording: Recording, name: string, plot: number): HTMLElement {
  const [low, high] = rangeOf(recording, plot);
  const range = low > high ? "never a number" : low === high ? `always ${low}` : `${low} to ${high}`;
  const picture = {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    preserveAspectRatio: "none",
    role: "img",
    "aria-label": `Plot of ${name}`,
  };
  return element(
    "figure",
    { className: low === high ? "steady" : "" },
    element("figcaption", {}, element("strong", {}, name), element("span", { className: "quiet" }, range)),
    low <= high && shape("svg", picture, shape("path", { d: stepPath(recording, plot, low, high) })),
  );
}

export function plotsView(current: () => Session): () => void {
  const area = byId("plot-area");
  area.onpointerdown = area.onpointermove = ({ buttons, clientX }) => {
    const { left, width } = area.getBoundingClientRect();
    const [first, last] = current().recording?.span ?? [0, 0];
    if (buttons === 1)
      current().moveTo(first + (last - first) * Math.max(0, Math.min((clientX - left) / width, 1)));
  };

  const show = whenChanged((recording: Recording, count: number) => {
    byId("plots-card").hidden = !recording.about.plots.length || !count;
    fill(byId("plots"), ...recording.about.plots.map((name, plot) => plotOf(recording, name, plot)));
    const ends = recording.span.map((end) =>
      recording.about.clock === "true" ? `${Number(end.toPrecision(4))} s` : recording.describe(end),
    );
    fill(byId("axis"), ...ends.map((end) => element("span", {}, end)));
  });

  return () => {
    const { recording, cursor } = current();
    if (!recording) return;
    show(recording, recording.count);
    const [first, last] = recording.span;
    byId("plot-cursor").style.left = `${(100 * (cursor.position - first)) / (last - first || 1)}%`;
  };
}
