// The findings, each with buttons for its advice.

import { type Advice, adviceIn, byImportance, hasHalfWrittenPictures, SETTLE } from "../advice";
import type { Diagnostic } from "../analyser";
import { button, byId, counted, element, fill, whenChanged } from "../dom";
import type { Recording } from "../recording";
import type { Session } from "../session";
import { optionsNamedIn } from "./options";

/** Advice that gives a value is followed at a click. Otherwise the button leads to the option. */
export function adviceButtons(message: string, follow: (advice?: Advice) => void): HTMLElement[] {
  const advised = adviceIn(message).map((advice) =>
    button(advice.words, () => follow(advice), { className: "advice" }),
  );
  if (advised.length) return advised;
  return optionsNamedIn(message).map(({ words, reveal }) =>
    button(`Option: ${words}`, () => {
      follow();
      reveal();
    }),
  );
}

function entry(
  kind: string,
  title: string,
  when: HTMLElement | false,
  message: string,
  buttons: HTMLElement[],
): HTMLElement {
  return element(
    "li",
    { className: kind.toLowerCase() },
    element("div", { className: "heading" }, element("strong", {}, kind), element("code", {}, title), when),
    element("p", {}, message),
    element("div", { className: "buttons" }, ...buttons),
  );
}

export function diagnosisView(current: () => Session): () => void {
  const follow = (advice?: Advice): void => advice && current().setOptions(advice.changes);

  function finding(recording: Recording, { id, severity, count, time_ns, message }: Diagnostic): HTMLElement {
    const first =
      time_ns > 0 && recording.about.clock === "true" && `at ${recording.describe(time_ns / 1e9)}`;
    const often = count > 1 ? counted(count, "time") : "";
    const when = first
      ? button(often ? `${often}, first ${first}` : first, () => current().moveTo(time_ns / 1e9), {
          className: "link",
        })
      : element("span", { className: "quiet" }, often);
    return entry(
      severity === "warning" ? "Warning" : "Note",
      id,
      when,
      message,
      adviceButtons(message, follow),
    );
  }

  const show = whenChanged((recording: Recording, _ids: string) => {
    const findings = recording.about.end.diagnostics;
    const warnings = findings.filter(({ severity }) => severity === "warning").length;
    byId("verdict").textContent = warnings ? counted(warnings, "warning") : "No warnings";
    byId("verdict").className = warnings ? "badge warning" : "badge fine";
    fill(
      byId("findings"),
      ...byImportance(findings).map((each) => finding(recording, each)),
      hasHalfWrittenPictures(recording) &&
        entry("Note", "", false, "Many pictures last less than 20 ms, so they are probably half written.", [
          button(SETTLE.words, () => follow(SETTLE), { className: "advice" }),
        ]),
    );
    byId("description").textContent = recording.about.description?.trim() ?? "";
  });

  return () => {
    const { recording } = current();
    if (recording) show(recording, recording.about.end.diagnostics.map(({ id }) => id).join());
  };
}
