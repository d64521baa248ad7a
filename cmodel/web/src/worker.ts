// Makes one call of the analyser away from the page, which ends the worker to cancel it.

import { Analyser, type Call, type Read, type Request, type Result, readBytes } from "./analyser";

export interface Job {
  module: WebAssembly.Module;
  call: Call;
  request: Request;
}

export type News = { stage: string; fraction: number } | { error: string } | Result<Call>;

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const SLICE_BYTES = 1 << 22;
/** Some formats are read at a place for each channel. */
const SLICES_KEPT = 16;
const PROGRESS_MS = 50;

const slices: { blob: Blob; start: number; bytes: Uint8Array }[] = [];

const readSlices: Read = (content, offset, room) => {
  if (!(content instanceof Blob)) return readBytes(content, offset, room);
  const start = offset - (offset % SLICE_BYTES);
  let slice = slices.find((kept) => kept.blob === content && kept.start === start);
  if (!slice) {
    const buffer = new FileReaderSync().readAsArrayBuffer(content.slice(start, start + SLICE_BYTES));
    slice = { blob: content, start, bytes: new Uint8Array(buffer) };
    slices.unshift(slice);
    slices.splice(SLICES_KEPT);
  }
  return readBytes(slice.bytes, offset - start, room);
};

const tell = (news: News, transfer: Transferable[] = []): void => postMessage(news, { transfer });

let toldAt = 0;
function tellProgress(stage: string, fraction: number): void {
  if (performance.now() - toldAt < PROGRESS_MS) return;
  toldAt = performance.now();
  tell({ stage, fraction });
}

addEventListener("message", async ({ data: { module, call, request } }: MessageEvent<Job>) => {
  try {
    const result = (await Analyser.start(module, readSlices, tellProgress)).call(call, request);
    tell(
      result,
      Object.values(result.streams).map((stream) => stream.buffer),
    );
  } catch (error) {
    tell({ error: (error as Error).message });
  }
});
