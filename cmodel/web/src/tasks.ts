// Runs a session's slow work, one task at a time, with its progress and its error on show.

import type { Call, Request, Result } from "./analyser";
import type { Engine } from "./engine";

export type Ask = <C extends Call>(call: C, request: Request) => Promise<Result<C>>;

export class Tasks {
  error = "";
  /** Only while a task runs. */
  progress?: { stage: string; fraction: number };
  private running?: AbortController;

  constructor(
    private readonly engine: Engine,
    private readonly onChange: () => void,
  ) {}

  /** Takes the place of any task that is still running. True if it comes to a good end. */
  async run(task: (ask: Ask) => Promise<unknown>): Promise<boolean> {
    this.cancel();
    const running = new AbortController();
    this.running = running;
    const showProgress = (stage: string, fraction: number): void => {
      this.progress = { stage, fraction };
      this.onChange();
    };
    showProgress("starting", -1);
    const ask: Ask = (call, request) => this.engine.inWorker(call, request, running.signal, showProgress);
    const error = await task(ask).then(
      () => "",
      (cause: Error) => cause.message,
    );
    if (this.running !== running) return false;
    this.running = this.progress = undefined;
    this.showError(error);
    return !error;
  }

  cancel(): void {
    this.running?.abort();
  }

  showError(message: string): void {
    this.error = message;
    this.onChange();
  }
}
