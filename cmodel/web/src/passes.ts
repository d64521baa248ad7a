// The passes over an input that take more than one call of the analyser.

import { type Input, type Options, type Setup, textInput, textOf } from "./analyser";
import { Recording } from "./recording";
import type { Ask } from "./tasks";

export interface Learnt {
  /** Empty if no digits were found. */
  file: string;
  summary: string;
  shortfall: string;
  usesLabels: boolean;
}

/** Labels that give no panel yet leave the one that the pictures give. */
export async function learn(ask: Ask, input: Input, options: Options, labels: string): Promise<Learnt> {
  const labelled = await ask("learn", {
    options,
    input,
    labels: labels ? textInput("labels", labels) : undefined,
  });
  const usesLabels = labels !== "" && labelled.streams.text.length > 0;
  const { streams } = labels && !usesLabels ? await ask("learn", { options, input }) : labelled;
  return {
    file: textOf(streams.text),
    summary: textOf(streams.messages),
    shortfall: labelled.reply.shortfall,
    usesLabels,
  };
}

export async function decode(ask: Ask, input: Input, setup: Setup): Promise<Recording> {
  try {
    return new Recording(setup, await ask("decode", { ...setup, input }));
  } catch (error) {
    if (setup.options["ram-notation"]) throw error;
    // Nothing marks a file of RAM images, so only trying tells.
    const options = { chip: setup.options.chip, "ram-notation": "digits" };
    await ask("decode", { options, input }).catch(() => Promise.reject(error));
    throw new Error(`${(error as Error).message}\nPerhaps it holds RAM images.`);
  }
}
