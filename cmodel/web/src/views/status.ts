// The name of the input, a board's link, the progress bar and errors.

import type { Advice } from "../advice";
import { button, byId, counted, fill, whenChanged } from "../dom";
import { CANCELLED } from "../engine";
import type { Session } from "../session";
import { adviceButtons } from "./diagnosis";

const LINK_NEWS = {
  waiting: "Waiting for a report",
  up: "Live",
  silent: "No good report for 2 s. Check that this is the board's port",
  closed: "Disconnected",
};

/** `busy` is the session that is being opened, or else the current one. `adopt` makes it current. */
export function statusView(
  current: () => Session,
  busy: () => Session,
  adopt: (session: Session) => void,
): () => void {
  byId("cancel").onclick = () => busy().tasks.cancel();

  const showError = whenChanged((session: Session, error: string, isCurrent: boolean) => {
    const follow = (advice?: Advice): void => {
      adopt(session);
      if (advice) session.setOptions(advice.changes);
    };
    const dismiss = (): void => session.tasks.showError("");
    byId("trouble").hidden = !error;
    byId("error").textContent = error;
    fill(
      byId("remedies"),
      ...adviceButtons(error, follow),
      error === CANCELLED && button("Try again", () => follow({ words: "", changes: {} })),
      !isCurrent && error !== CANCELLED && button("Open it with other options", () => follow()),
      button("Dismiss", dismiss),
    );
  });

  return () => {
    const { source } = current();
    const { progress, error } = busy().tasks;
    const board = source?.board;
    byId("source-name").textContent = source?.name ?? "";
    document.title = source ? `${source.name} · ht162x` : "ht162x";
    byId("link").hidden = !board;
    if (board) {
      byId("link").textContent =
        LINK_NEWS[board.link] + (board.damaged ? `, ${counted(board.damaged, "damaged report")}` : "");
      byId("link").className = board.link === "up" ? "badge fine" : "badge warning";
    }
    byId("connect").textContent = board && board.link !== "closed" ? "Disconnect" : "Connect";

    byId("working").hidden = !progress;
    byId("main").setAttribute("aria-busy", String(progress !== undefined));
    if (progress) {
      byId("stage").textContent = `${busy().source?.name ?? ""}: ${progress.stage}`;
      if (progress.fraction < 0) byId("progress").removeAttribute("value");
      else byId<HTMLProgressElement>("progress").value = progress.fraction;
    }
    showError(busy(), progress ? "" : error, busy() === current());
  };
}
