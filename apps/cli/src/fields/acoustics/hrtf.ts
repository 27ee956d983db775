import { extname } from "node:path";
import { writeWav } from "@optisphere/formats";
import { hrtfDecoder, upsampleHrtf } from "@optisphere/workflows";
import { checkWritable } from "../../io/atomic-file.js";
import { saveFile } from "../../io/save-file.js";
import { requireOneStandardInput } from "../../io/source.js";
import { wholeNumberFrom } from "../../options/values.js";
import type { Command, Context, Input } from "../../plugin.js";

interface Files {
  readonly file: string;
  readonly output: string;
}

const FILE = { syntax: "<file>", help: "a SOFA file of impulse responses" };

const upsampleCommand: Command<Files & { readonly at: string }> = {
  name: "upsample",
  summary: "estimate impulse responses at new directions",
  description:
    "Estimate impulse responses at new directions. Delays are taken out, each frequency is estimated, and the delays " +
    "are put back. It reports its error at measured directions that it leaves out, and keeps the credits and licence.",
  operands: [FILE],
  flags: [
    {
      syntax: "--at <points>",
      help: "a table such as azimuth,elevation, a grid, or another SOFA file",
      required: true,
    },
    { syntax: "-o, --output <file>", help: "the SOFA file to write", required: true },
  ],
  reads: ["points"],
  examples: { "At the directions of a table": "hrtf upsample subject.sofa --at directions.csv -o dense.sofa" },
  async run(context, { file, at, output }) {
    requireOneStandardInput({ responses: file, points: at });
    requireExtension(output, ".sofa");
    const write = context.prepareOutput(output, "samples");
    const hrtf = await readResponses(context, file);
    const points = await context.read(at, ["grid", "points", "samples"], { weights: true });
    const { document, summary } = await context.compute((shared) => upsampleHrtf(hrtf, points, shared));
    await write(document);
    context.note(summary);
  },
};

const decoderCommand: Command<Files & { readonly order: number }> = {
  name: "decoder",
  summary: "make binaural filters for Ambisonics",
  description:
    "Make binaural filters for AmbiX (ACN, SN3D) by magnitude least squares. The WAV file has 32-bit floats: the " +
    "left ear's filters in ACN order, then the right ear's. Convolve each channel with its filter, and add.",
  operands: [FILE],
  flags: [
    { syntax: "--order <N>", help: "the Ambisonic order, from 1 to 10", parse: wholeNumberFrom(1), required: true },
    { syntax: "-o, --output <file>", help: "the WAV file to write", required: true },
  ],
  reads: ["points"],
  examples: { "For third order": "hrtf decoder subject.sofa --order 3 -o decoder.wav" },
  async run(context, { file, order, output }) {
    requireExtension(output, ".wav");
    checkWritable(output);
    const hrtf = await readResponses(context, file);
    const { decoder, summary } = await context.compute((shared) => hrtfDecoder(hrtf, { order, ...shared }));
    await saveFile(context, output, [writeWav(decoder)]);
    context.note(summary);
  },
};

export const hrtfCommand: Command = {
  name: "hrtf",
  summary: "upsample HRTFs, and make binaural decoders from them",
  examples: { "See its commands": "hrtf --help" },
  commands: [upsampleCommand, decoderCommand],
};

function requireExtension(path: string, extension: string): void {
  if (extname(path).toLowerCase() !== extension) throw new Error(`Cannot write ${path}: end the name in ${extension}.`);
}

async function readResponses(context: Context, file: string): Promise<Input<"samples">> {
  try {
    return await context.read(file, ["samples"], { domain: "time", keepDelays: true });
  } catch (cause) {
    // The reader's advice, to read it by frequency, does not help here.
    if (!(cause instanceof Error && cause.message.includes("holds transfer functions"))) throw cause;
    throw new Error(`${file} holds transfer functions, but this command needs impulse responses (DataType FIR).`);
  }
}
