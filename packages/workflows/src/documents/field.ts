import type { Signals } from "@optisphere/formats";
import type { Grid } from "@optisphere/sampling";
import { located, WorkflowError } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import type { FieldOptions } from "../options.js";
import { splitSignals } from "./batches.js";
import { type Input, nameOfRow } from "./input.js";

/** Which signals of a table are Q and U, or E and B, and which is the temperature. */
export interface PolarizationColumns {
  readonly pair: readonly [number, number];
  readonly temperature?: number;
}

/** What a table's signals are: each a field of this spin, or together one polarised field. */
export interface Field {
  readonly spin: number;
  readonly polarization?: PolarizationColumns;
}

type Table = Input<"samples" | "coefficients">;

const POLARIZATION_SPIN = 2;
const PAIR_NAMES = { samples: ["Q", "U"], coefficients: ["E", "B"] } as const;
const TEMPERATURE_NAMES = ["T", "I"];

/** Where Q and U are among samples, or E and B among coefficients. */
export function findPair({ names = [] }: Signals, kind: Table["kind"]): [number, number] | undefined {
  const [first, second] = PAIR_NAMES[kind].map((wanted) => names.findIndex((name) => name.toUpperCase() === wanted));
  return first < 0 || second < 0 ? undefined : [first, second];
}

/** The spin that the options or the document give, if any. They may not disagree. */
export function statedSpin(input: Input, options: FieldOptions): number | undefined {
  const [stated, given] = [input.metadata?.spin, options.spin];
  if (stated === undefined || given === undefined || stated === given) return given ?? stated;
  const spin = wordsOf(options).option("spin");
  throw new WorkflowError(
    "spin",
    located(input, `The file says spin ${stated}, but ${spin} is ${given}.`),
    `Leave out ${spin}, or correct the file.`,
  );
}

/** The stated spin, or else the one that the columns' names imply. */
export function likelySpin(input: Input, options: FieldOptions): number {
  const isPolarized = (input.kind === "samples" || input.kind === "coefficients") && findPair(input, input.kind);
  return statedSpin(input, options) ?? (isPolarized ? POLARIZATION_SPIN : 0);
}

/** What a table holds, from the option `spin`, its metadata and its columns' names. It refuses what is ambiguous. */
export function fieldOf(input: Table, options: FieldOptions): Field {
  const spin = likelySpin(input, options);
  if (spin === 0) return { spin };
  const pair = findPair(input, input.kind);
  if (pair) return { spin, polarization: polarizationColumns(input, pair, spin, options) };
  if (!input.complex) {
    throw new WorkflowError(
      "spin",
      located(input, `A field of spin ${spin} is complex, but the columns are real.`),
      `Name them re and im, or ${PAIR_NAMES[input.kind].join(" and ")} for polarisation. ${scalarRemedy(input, options)}`,
    );
  }
  if (findPair(input, input.kind === "samples" ? "coefficients" : "samples")) {
    const finding = "With these column names, the result would read back as polarisation.";
    throw new WorkflowError("signals", located(input, finding), "Rename them.");
  }
  return { spin };
}

function scalarRemedy({ metadata }: Table, voice: Voice): string {
  const how =
    metadata.spin === undefined ? `pass ${wordsOf(voice).option("spin", 0)}` : 'change the spin line to "# spin: 0"';
  return `To treat each column as a scalar signal, ${how}.`;
}

function polarizationColumns(input: Table, pair: [number, number], spin: number, voice: Voice): PolarizationColumns {
  const { kind, complex, names = [] } = input;
  const refusal = (fault: string, ...advice: string[]): Error =>
    new WorkflowError(
      "signals",
      located(input, `Columns ${PAIR_NAMES[kind].join(" and ")} are polarisation, ${fault}`),
      [...advice, scalarRemedy(input, voice)].join(" "),
    );
  if (spin !== POLARIZATION_SPIN) throw refusal(`which has spin 2, not ${spin}.`, "Correct the spin.");
  if (kind === "samples" && complex) throw refusal("which is real, but these are re and im pairs.");
  const temperature = names.findIndex((name) => TEMPERATURE_NAMES.includes(name.toUpperCase()));
  const extra = names.find((_, signal) => signal !== temperature && !pair.includes(signal));
  if (extra !== undefined) throw refusal("which takes one more column, T or I.", `Remove ${JSON.stringify(extra)}.`);
  return { pair, temperature: temperature < 0 ? undefined : temperature };
}

/** The spin to write with a result. Zero goes without saying, unless the names would suggest polarisation. */
export function spinToRecord({ spin }: Field, result: Signals): number | undefined {
  return spin !== 0 || findPair(result, "samples") || findPair(result, "coefficients") ? spin : undefined;
}

/** Refuses a spin that a grid, or a set of coefficients, cannot hold. */
export function requireRoomForSpin({ bandLimit, antipodal }: Omit<Grid, "rings">, spin: number, voice: Voice): void {
  const { option } = wordsOf(voice);
  const lowest = Math.abs(spin);
  if (lowest >= bandLimit) {
    throw new WorkflowError(
      "spin",
      `A field of spin ${spin} starts at degree ${lowest}, but the band limit ${bandLimit} ends at degree ${bandLimit - 1}.`,
      `Use a band limit of ${lowest + 1} or more, or check ${option("spin")}.`,
    );
  }
  if (antipodal && spin !== 0) {
    throw new WorkflowError(
      "spin",
      `An antipodal grid cannot hold a field of spin ${spin}.`,
      `Use ${option("kind", "optimal")}, the default.`,
    );
  }
}

/** Refuses a coefficient that no harmonic of the field's spin goes with, by its line. */
export function requireZeroLowDegrees(input: Input<"coefficients">, { spin, polarization }: Field, voice: Voice): void {
  const width = input.complex ? 2 : 1;
  for (const [signal, part] of splitSignals(input).entries()) {
    const found = part.subarray(0, width * spin ** 2).findIndex((value) => value !== 0);
    if (found < 0 || signal === polarization?.temperature) continue;
    const index = Math.floor(found / width);
    const l = Math.floor(Math.sqrt(index));
    throw new WorkflowError(
      "spin",
      `${nameOfRow(input, index)}: ${input.names?.[signal] || "The coefficient"} at l = ${l}, m = ${index - l * l - l} ` +
        `is not zero, but a field of spin ${spin} has no degree below ${Math.abs(spin)}.`,
      `Set those degrees to zero, or check ${wordsOf(voice).option("spin")}.`,
    );
  }
}

/** How many coefficients of one signal are free. An antipodal one has only the even degrees. */
export function coefficientCount({ bandLimit, antipodal }: Omit<Grid, "rings">, spin: number): number {
  const half = Math.ceil(bandLimit / 2);
  return antipodal ? half * (2 * half - 1) : bandLimit ** 2 - spin ** 2;
}
