// What the page shows before an input is open: the examples, and the labels that it has kept.

import type { Options } from "../analyser";
import { button, byId, counted, download, element, fill } from "../dom";
import { keepLesson, keptLessons, labelFile } from "../lesson";
import { stemOf } from "../session";

export interface Example {
  file: string;
  title: string;
  story: string;
  panel?: string;
  options?: Options;
}

export const EXAMPLES: Example[] = [
  {
    file: "voltmeter.csv",
    title: "An unknown voltmeter",
    story: "Nobody knows its wiring, so let the page learn it.",
    options: { "assume-init": "yes", settle: "20ms" },
  },
  {
    file: "scale.csv",
    title: "A scale with a noisy wire",
    story: "Spikes on WR spoil some of its readings.",
    panel: "pdc6x1",
    options: { "assume-init": "yes" },
  },
  {
    file: "blank-display.vcd",
    title: "A display that stays blank",
    story: "Its driver forgets one command.",
    panel: "pdc6x1",
  },
];

export function showStart(open: (example: Example) => void): void {
  const cards = EXAMPLES.map((example) =>
    fill(
      button("", () => open(example)),
      element("strong", {}, example.title),
      element("span", {}, example.story),
    ),
  );
  fill(byId("examples"), ...cards);

  const rows = [...keptLessons()].map(([key, { name, labels }]) => {
    const forget = (): void => {
      if (!confirm(`Forget the labels and changes for ${name}?`)) return;
      keepLesson(key);
      showStart(open);
    };
    return element(
      "li",
      {},
      element(
        "p",
        {},
        element("strong", {}, name),
        ` has ${counted(labels.length, "label")} `,
        element("code", {}, labels.map(({ text }) => text).join("  ")),
      ),
      labels.length > 0 &&
        button("Download the labels", () => download(`${stemOf(name)}-labels.txt`, labelFile(labels))),
      button("Forget", forget),
    );
  });
  fill(byId("kept"), ...rows);
  byId("kept-card").hidden = !rows.length;
}
