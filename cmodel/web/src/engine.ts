// The analyser as the page uses it: at once for small things, and in a worker for whole files.

import {
  Analyser,
  type Call,
  type OnProgress,
  type Request,
  type Result,
  readBytes,
  sizeOf,
} from "./analyser";
import type { Job, News } from "./worker";

declare const DecompressionStream: new (format: "gzip") => TransformStream<Uint8Array, Uint8Array>;

export const CANCELLED = "Cancelled.";
const MAX_FILE_BYTES = 1e9;

/** One of the files that scripts/make-page.sh packs into the page. */
export async function packedFile(name: string): Promise<Blob> {
  const packed = atob(document.querySelector(`script[data-file="${name}"]`)?.textContent ?? "");
  const bytes = new Uint8Array(packed.length).map((_, index) => packed.charCodeAt(index));
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"))).blob();
}

export class Engine {
  private constructor(
    private readonly module: WebAssembly.Module,
    private readonly analyser: Analyser,
    private readonly workerUrl: string,
  ) {}

  static async start(): Promise<Engine> {
    const module = await WebAssembly.compile(await (await packedFile("analyser.wasm")).arrayBuffer());
    const worker = new Blob([await packedFile("worker.js")], { type: "text/javascript" });
    return new Engine(module, await Analyser.start(module, readBytes), URL.createObjectURL(worker));
  }

  now<C extends Call>(call: C, request?: Request): Result<C> {
    return this.analyser.call(call, request);
  }

  async inWorker<C extends Call>(
    call: C,
    request: Request,
    signal: AbortSignal,
    onProgress?: OnProgress,
  ): Promise<Result<C>> {
    if (request.input && sizeOf(request.input) > MAX_FILE_BYTES) {
      throw new Error(
        `${request.input.name}: this page opens files of up to 1 GB. The command line has no such limit: run ht162x decode on the file.`,
      );
    }
    if (signal.aborted) throw new Error(CANCELLED);
    const worker = new Worker(this.workerUrl);
    try {
      return await new Promise((resolve, reject) => {
        signal.addEventListener("abort", () => reject(new Error(CANCELLED)));
        worker.onerror = () => reject(new Error("The browser did not let the analyser start."));
        worker.onmessage = ({ data: news }: MessageEvent<News>) => {
          if ("stage" in news) onProgress?.(news.stage, news.fraction);
          else if ("error" in news) reject(new Error(news.error));
          else resolve(news as Result<C>);
        };
        const job: Job = { module: this.module, call, request };
        worker.postMessage(job);
      });
    } finally {
      worker.terminate();
    }
  }
}
