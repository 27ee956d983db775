import { existsSync } from "node:fs";
import {
  bvecFormat,
  type Description,
  describeBValues,
  fslGradients,
  type GradientTable,
  listShells,
  readBvals,
  readBvecs,
  readMrtrixGradients,
  readSiemensVectors,
  type SiemensVectorSet,
} from "@optisphere/formats";
import { pointsOfVectors } from "@optisphere/sampling";
import type { Report } from "@optisphere/workflows";
import { formatFigure } from "@optisphere/workflows/documents/engine";
import { formatReport } from "../../commands/inspect.js";
import { errorAt } from "../../errors.js";
import { withInput } from "../../io/open-input.js";
import type { Context } from "../../plugin.js";
import { scalingOf } from "./measurements.js";
import { GRADIENT_TABLE_NAME, type ImageFlags } from "./options.js";
import { describeShell } from "./shell-quality.js";

interface Values extends ImageFlags {
  readonly file: string;
}

/** A grid in q-space has more, of a few directions each. */
const MAX_SHELLS = 20;
/** A .dvs file has no b-values. With this as the highest, shells are told apart when they differ by 0.8% of it. */
const SIEMENS_SCALE = 10_000;

/** `optisphere inspect TABLE` */
export async function inspectGradients(context: Context, values: Values): Promise<void> {
  const ending = GRADIENT_TABLE_NAME.exec(values.file)?.[0].toLowerCase() ?? "";
  if (ending === "" && values.bvals === undefined) {
    throw new Error("--b-value-scaling is for gradient tables, whose names end in .b or .bvec.");
  }
  const inspect = ending.startsWith(".dvs")
    ? inspectSiemens
    : /^\.b(?:\.gz)?$/.test(ending)
      ? inspectMrtrix
      : inspectFsl;
  if (inspect !== inspectFsl && values.bvals !== undefined)
    throw new Error("--bvals goes with FSL's bvecs. Leave it out.");
  context.io.stdout.write(formatReport(joined(await inspect(context, values))));
}

const plain = (...facts: Description): Report => ({ facts, advice: [] });

const joined = (reports: readonly Report[]): Report => ({
  facts: reports.flatMap(({ facts }) => facts),
  advice: reports.flatMap(({ advice }) => advice),
});

function judgeShells(
  context: Context,
  table: GradientTable,
  name = (b: number): string => `b = ${Math.round(b)}`,
): Report[] {
  const shells = listShells(table);
  const reports = shells
    .slice(0, MAX_SHELLS)
    .map(({ bValue, directions }) => describeShell(context, name(bValue), directions));
  return shells.length > MAX_SHELLS
    ? [...reports, plain(["Not shown", `${shells.length - MAX_SHELLS} more shells`])]
    : reports;
}

async function inspectMrtrix(context: Context, values: Values): Promise<Report[]> {
  const table = await withInput(context, values.file, ({ chunks, options: { onWarning } }) =>
    readMrtrixGradients(chunks, { onWarning, ...scalingOf(values) }),
  );
  return [
    plain(["Format", "mrtrix-gradients"], ...describeBValues(table.bValues), ["Frame", "the scanner's axes"]),
    ...judgeShells(context, table),
  ];
}

/** Either of FSL's files finds the other beside it. */
async function inspectFsl(context: Context, values: Values): Promise<Report[]> {
  const { file } = values;
  const beside = (kind: string): string | undefined => {
    const path = file.replace(/bv(?:ec|al)(?=s?(?:\.gz)?$)/i, (old) => (old[0] === "B" ? kind.toUpperCase() : kind));
    return path === file || existsSync(path) ? path : undefined;
  };
  const [bvecs, bvals] = values.bvals === undefined ? [beside("bvec"), beside("bval")] : [file, values.bvals];
  const bValues = bvals === undefined ? undefined : await withInput(context, bvals, ({ chunks }) => readBvals(chunks));
  if (bvecs === undefined) return [plain(["Format", "bval"], ...describeBValues(bValues ?? []))];
  const vectors = await withInput(context, bvecs, ({ chunks }) => readBvecs(chunks));
  const facts = await withInput(context, bvecs, ({ chunks }) => bvecFormat.describe(chunks));
  const head = plain(["Format", bvecs === file ? "bvec" : `bval, with ${bvecs}`], ...facts);
  if (bValues === undefined) {
    const directions = vectors.filter((vector) => Math.hypot(...vector) > 0);
    if (directions.length === 0) return [head];
    const advice = ["No bvals lie beside the file, so all directions count as one shell. Name them with --bvals FILE."];
    return [head, { facts: [], advice }, describeShell(context, "All shells", pointsOfVectors(directions))];
  }
  const source = `${bvecs} and ${bvals}`;
  try {
    const onWarning = (message: string): void => context.warn(`${source}: ${message}`);
    const table = fslGradients(vectors, bValues, { onWarning, ...scalingOf(values) });
    const [[, volumes], shells] = describeBValues(table.bValues);
    return [head, plain(["b-values", volumes], shells), ...judgeShells(context, table)];
  } catch (error) {
    if (values.bvals !== undefined) throw errorAt(source, error);
    // The file that was named is sound, and the other was only a guess.
    return [head, plain(...describeBValues(bValues).slice(1)), { facts: [], advice: [errorAt(source, error).message] }];
  }
}

async function inspectSiemens(context: Context, { file }: Values): Promise<Report[]> {
  const sets = await withInput(context, file, ({ chunks }) => readSiemensVectors(chunks));
  const name = (b: number): string => `${formatFigure((100 * b) / SIEMENS_SCALE)}% of the highest b`;
  return [
    plain(["Format", "siemens-vectors"]),
    ...sets.flatMap((set) => [
      plain([
        "Vector set",
        `${set.vectors.length} volumes, axes ${set.coordinateSystem}, normalisation ${set.normalisation}`,
      ]),
      ...judgeShells(context, tableOf(set), name),
    ]),
  ];
}

function tableOf({ vectors, normalisation }: SiemensVectorSet): GradientTable {
  const lengths = vectors
    .map((vector) => Math.hypot(...vector))
    .map((r) => (normalisation === "unity" ? Math.sign(r) : r));
  const longest = lengths.reduce((most, length) => Math.max(most, length), Number.MIN_VALUE);
  const bValues = lengths.map((length) => SIEMENS_SCALE * (length / longest) ** 2);
  return fslGradients(vectors, bValues, { bValueScaling: false });
}
