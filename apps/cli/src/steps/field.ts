import type { Signals } from "@optisphere/formats";
import type { Input } from "../io/input.js";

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

/** The spin that the flag or the file gives, if any. They may not disagree. */
export function statedSpin({ source, metadata }: Input, flag?: number): number | undefined {
  const spin = metadata?.spin;
  if (spin === undefined || flag === undefined || spin === flag) return flag ?? spin;
  throw new Error(
    `${source}: The file says spin ${spin}, but --spin is ${flag}. Leave out --spin, or correct the file.`,
  );
}

/** The stated spin, or else the one that the columns' names imply. */
export function likelySpin(input: Input, flag?: number): number {
  const isPolarized = (input.kind === "samples" || input.kind === "coefficients") && findPair(input, input.kind);
  return statedSpin(input, flag) ?? (isPolarized ? POLARIZATION_SPIN : 0);
}

/** What a table holds, from `--spin`, its metadata and its columns' names. It refuses what is ambiguous. */
export function fieldOf(input: Table, flag?: number): Field {
  const spin = likelySpin(input, flag);
  if (spin === 0) return { spin };
  const pair = findPair(input, input.kind);
  if (pair) return { spin, polarization: polarizationColumns(input, pair, spin) };
  if (!input.complex) {
    throw new Error(
      `${input.source}: A field of spin ${spin} is complex, but the columns are real. Name them re and im, or ` +
        `${PAIR_NAMES[input.kind].join(" and ")} for polarisation. ${scalarRemedy(input)}`,
    );
  }
  if (findPair(input, input.kind === "samples" ? "coefficients" : "samples")) {
    throw new Error(
      `${input.source}: With these column names, the result would read back as polarisation. Rename them.`,
    );
  }
  return { spin };
}

function scalarRemedy({ metadata }: Table): string {
  const how = metadata.spin === undefined ? "pass --spin 0" : 'change the spin line to "# spin: 0"';
  return `To treat each column as a scalar signal, ${how}.`;
}

function polarizationColumns(input: Table, pair: [number, number], spin: number): PolarizationColumns {
  const { source, kind, complex, names = [] } = input;
  const refusal = (fault: string): Error =>
    new Error(`${source}: Columns ${PAIR_NAMES[kind].join(" and ")} are polarisation, ${fault} ${scalarRemedy(input)}`);
  if (spin !== POLARIZATION_SPIN) throw refusal(`which has spin 2, not ${spin}. Correct the spin.`);
  if (kind === "samples" && complex) throw refusal("which is real, but these are re and im pairs.");
  const temperature = names.findIndex((name) => TEMPERATURE_NAMES.includes(name.toUpperCase()));
  const extra = names.find((_, signal) => signal !== temperature && !pair.includes(signal));
  if (extra !== undefined) throw refusal(`which takes one more column, T or I. Remove ${JSON.stringify(extra)}.`);
  return { pair, temperature: temperature < 0 ? undefined : temperature };
}

/** The spin to write with a result. Zero goes without saying, unless the names would suggest polarisation. */
export function spinToRecord({ spin }: Field, result: Signals): number | undefined {
  return spin !== 0 || findPair(result, "samples") || findPair(result, "coefficients") ? spin : undefined;
}
