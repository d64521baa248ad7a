// The files that the user takes away, and the commands that make the same ones.

import type { Panel, Setup } from "../analyser";
import { byId, download } from "../dom";
import { labelFile } from "../lesson";
import { type Session, stemOf } from "../session";

const nameOf = (panel: Panel): string => (typeof panel === "string" ? panel : panel.name);

/** Double quotes suit both a Unix shell and Windows. */
const quoted = (word: string): string => (/^[\w.,:=/-]+$/.test(word) ? word : `"${word}"`);

function commandFor(command: string, input: string, { options }: Setup, more: string[]): string {
  const flags = Object.entries(options).flatMap(([flag, value = ""]) => {
    if (flag === "assume-init" || flag === "no-osc") return [`--${flag}`];
    if (command === "learn" && (flag === "settle" || flag === "vdd")) return [];
    return (flag === "threshold" ? value.split(";") : [value]).flatMap((each) => [`--${flag}`, each]);
  });
  return ["ht162x", command, ...(options["ram-notation"] ? ["--ram"] : []), input, ...flags, ...more]
    .map(quoted)
    .join(" ");
}

export function downloadsView(current: () => Session): () => void {
  const named = (ending: string): string => stemOf(current().source?.name ?? "") + ending;

  byId("save-panel").onclick = () => {
    const { panel } = current();
    if (typeof panel === "object") download(panel.name, panel.content);
  };
  byId("save-header").onclick = () => {
    const { engine, options, panel = "" } = current();
    try {
      download(`${stemOf(nameOf(panel))}.h`, engine.now("header", { options, panel }).streams.text);
    } catch (error) {
      current().tasks.showError((error as Error).message);
    }
  };
  byId("save-labels").onclick = () => download(named("-labels.txt"), labelFile(current().labels));
  byId("save-log").onclick = () => download(named(".log"), current().input?.content ?? "");
  byId("save-csv").onclick = () => {
    const { recording, input } = current();
    void current().tasks.run(async (ask) =>
      download(named("-readings.csv"), (await ask("csv", { ...recording?.setup, input })).streams.text),
    );
  };

  return () => {
    const { recording, source, learning, learnt, labels, edits, tasks } = current();
    if (!recording || !source) return;
    const { setup } = recording;
    byId("save-panel").hidden = !learning || !learnt?.file;
    byId("save-header").hidden = !setup.panel;
    byId("save-labels").hidden = !labels.length;
    byId("save-log").hidden = !source.board;
    byId<HTMLButtonElement>("save-csv").disabled = tasks.progress !== undefined;
    const learn = commandFor(
      "learn",
      source.name,
      setup,
      learnt?.usesLabels ? ["--labels", named("-labels.txt")] : [],
    );
    const panel = setup.panel ? ["--panel", nameOf(setup.panel)] : [];
    const commands = [
      ...(learning && learnt?.file && !edits.length ? [`${learn} >${quoted(named(".ini"))}`] : []),
      commandFor("decode", source.name, setup, [...panel, "--csv", named("-readings.csv")]),
    ].join("\n");
    if (byId("commands").textContent !== commands) byId("commands").textContent = commands;
  };
}
