import { inspect, type Report, type SpectraInput } from "@optisphere/workflows";
import { settleConvention } from "@optisphere/workflows/documents/engine";
import { isFormatError, messageOf } from "../errors.js";
import { readDocument } from "../io/input.js";
import { WORDING } from "../io/messages.js";
import { type OpenInput, withInput } from "../io/open-input.js";
import { readIfSpectraText } from "../io/spectra.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX } from "../options/band-limit.js";
import { ANY_KIND, type SpinOptions, spinFlag, TOLERANCE } from "../options/common.js";
import { FROM_NORMALIZATION, type SpectraFlags } from "../options/spectra.js";
import type { Command, Context, Input } from "../plugin.js";

interface Values extends BandLimitOptions, SpinOptions, SpectraFlags {
  readonly file: string;
  readonly tolerance?: number;
}

const LINE_LENGTH = 100;

export const inspectCommand: Command<Values> = {
  name: "inspect",
  summary: "say what a file holds, and how good its grid is",
  description:
    "Say what format a file is in and what it holds. For a grid, or a table that lies on one, give its kind, sample count, noise gain, " +
    "worst condition number, smallest spacing and largest gap, with advice. For any other points, give the noise gain " +
    "of a fit and the largest gap.",
  operands: [{ syntax: "<file>", help: "a file in any format; - is standard input" }],
  flags: [
    spinFlag("judge the grid for this spin (default: what the file says, or 0)"),
    TOLERANCE,
    {
      ...BAND_LIMIT,
      help: "judge the points for this band limit (default: what the file says, or the highest that they allow)",
    },
    LMAX,
    FROM_NORMALIZATION,
  ],
  reads: ANY_KIND,
  examples: {
    "Check a file before transforming it": "inspect samples.csv",
    "See whether a grid serves polarisation": "inspect grid.json --spin 2",
    "Judge a grid before building a rig": "grid 16 --guard 1 | optisphere inspect -",
  },
  run,
};

/** Prints a file's format, then what the format says of it, or else what its document holds. */
async function run(context: Context, values: Values): Promise<void> {
  const judge = (input: Input): Promise<Report> => {
    const { spin, tolerance } = values;
    const bandLimit = input.kind === "coefficients" ? undefined : givenBandLimit(values);
    return context.compute((shared) => inspect(input, { spin, tolerance, bandLimit, ...shared }));
  };
  const { format, compressed, found } = await withInput(context, values.file, async (input) => ({
    format: input.format.name,
    compressed: input.compressed,
    found: await examine(context, input, values).catch(reportOnUnsettled),
  }));
  if (context.used.readings.length === 0) context.used.readings.push({ format });
  const name = format + (compressed ? ", compressed with gzip" : "");
  const { facts, advice } = "kind" in found ? await judge(found) : found;
  const isNamed = facts.some(([label]) => label === "Format");
  context.io.stdout.write(formatReport({ facts: isNamed ? facts : [["Format", name], ...facts], advice }));
}

async function examine(context: Context, opened: OpenInput, flags: SpectraFlags): Promise<Report | Input> {
  const { files } = context;
  const input = await readIfSpectraText(context, opened, flags);
  if ("spectra" in input) return describeSpectra(input);
  // A format with nothing to say leaves the bytes unread.
  const facts = (await input.format.describe?.(input.chunks, input.options)) ?? [];
  if (facts.length > 0) return { facts, advice: [] };
  const document = await readDocument(context, input);
  const isLabelled = document.kind === "coefficients" && (files.from ?? files.fromCondonShortley) !== undefined;
  return {
    ...(isLabelled ? settleConvention(document, { ...files, wording: WORDING }) : document),
    source: input.source,
  };
}

function describeSpectra({ spectra, normalization, units = "not stated" }: SpectraInput): Report {
  const names = spectra.map(({ name }, i) => name || `column ${i + 1}`).join(", ");
  const facts: Report["facts"] = [
    ["Holds", `spectra: ${names}`],
    ["Degrees", `0 to ${spectra[0].values.length - 1}`],
    ["Normalisation", normalization],
    ["Units", units],
  ];
  return { facts, advice: [] };
}

/** A sound file that leaves its meaning open is reported, not refused. */
function reportOnUnsettled(error: unknown): Report {
  const setting = isFormatError(error) ? error.setting?.[0] : undefined;
  if (setting === "holds")
    return { facts: [["Holds", "an array whose meaning is not stated"]], advice: [messageOf(error)] };
  if (setting === "epoch")
    return { facts: [["Holds", "coefficients that change with time"]], advice: [messageOf(error)] };
  if (setting !== "convention") throw error;
  return {
    facts: [
      ["Holds", "coefficients"],
      ["Convention", "not stated"],
    ],
    advice: [messageOf(error)],
  };
}

/** The facts as two aligned columns, then the advice. */
export function formatReport({ facts, advice }: Report): string {
  const width = Math.max(...facts.map(([label]) => label.length)) + 2;
  const table = facts
    .map(([label, value]) => `${label}:`.padEnd(width) + value)
    // Names from a file must not steer the terminal.
    .map((line) => line.replace(/\p{Cc}/gu, " "))
    .join("\n");
  return `${[table, ...advice.map(wrapped)].join("\n\n")}\n`;
}

function wrapped(paragraph: string): string {
  return paragraph.replace(new RegExp(`(.{1,${LINE_LENGTH}})(?: |$)`, "g"), "$1\n").trimEnd();
}
