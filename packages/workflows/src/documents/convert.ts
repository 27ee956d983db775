import type { CoefficientsDocument, DocumentKind } from "@optisphere/formats";
import {
  changeNside,
  GridRecognitionError,
  gridPoints,
  type RecognizedGrid,
  recognizeGrid,
} from "@optisphere/sampling";
import type { Convention } from "@optisphere/spectral";
import { located, notice, WorkflowError, within } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import { checkCall, type WorkflowOptions } from "../options.js";
import { type BasisHints, checkPhaseChoice, inBasis, settleConvention, withBandLimit } from "./conventions.js";
import { fieldOf, requireRoomForSpin, requireZeroLowDegrees, statedSpin } from "./field.js";
import { checkInput, type Input, type Result, requireBandLimit } from "./input.js";

/** Options of {@link convert}. All but `spin` and `nside` are for coefficients. */
export interface ConvertOptions extends BasisHints, WorkflowOptions {
  /** The convention to give. By default coefficients keep their own, bit for bit. */
  readonly to?: Convention;
  /** Whether the result has the Condon-Shortley phase, where its convention leaves that open. */
  readonly toCondonShortley?: boolean;
  /** Cuts the coefficients off, or pads them with zeros. */
  readonly bandLimit?: number;
  /** The spin to record, for a document that states none. */
  readonly spin?: number;
  /** Changes a HEALPix map's resolution as healpy's `ud_grade` does, by averaging or repeating pixels. */
  readonly nside?: number;
}

const TURN = 2 * Math.PI;
/** A smaller move than this, in radians, is arithmetic and not the file's rounding. */
const NO_MOVE = 1e-9;

/**
 * Readies a document for another format or program. Coefficients change their convention or band limit, and the rounded
 * coordinates of a grid become the exact ones.
 */
export async function convert<Kind extends DocumentKind>(
  input: Input<Kind> & { readonly kind: Kind },
  options: ConvertOptions = {},
): Promise<Result<Input<Kind>>> {
  checkCall("convert", options);
  const { bandLimit, from, fromCondonShortley, to, toCondonShortley } = options;
  const forCoefficients = [bandLimit, from, fromCondonShortley, to, toCondonShortley].some(
    (value) => value !== undefined,
  );
  checkInput(input, ...(forCoefficients ? [] : (["grid", "points", "samples"] as const)), "coefficients");
  const { nside } = options;
  if (nside !== undefined) checkInput(input, "samples");
  const known = await withSpin(input, options);
  if (nside !== undefined && known.kind === "samples") {
    return { document: (await within(known, options, () => withNside(known, nside))) as Input<Kind> };
  }
  const document = known.kind === "coefficients" ? converted(known, options) : withExactPositions(known, options);
  return { document: document as Input<Kind> };
}

function withNside(input: Input<"samples">, nside: number): Input<"samples"> {
  const { kind, complex, signals, names, metadata, source } = input;
  if (complex) throw new WorkflowError("signals", "A HEALPix map is real, but these samples are complex.");
  return { kind, complex, signals, names, metadata, source, ...changeNside(input.points, input.values, nside) };
}

function converted(input: Input<"coefficients">, options: ConvertOptions): CoefficientsDocument {
  const { bandLimit, to, toCondonShortley } = options;
  let document = settleConvention(input, options);
  if (bandLimit !== undefined) {
    requireBandLimit(bandLimit, options);
    requireRoomForSpin({ bandLimit }, input.metadata.spin ?? 0, options);
    document = withBandLimit(document, bandLimit);
  }
  if (to === undefined && toCondonShortley === undefined) return document;
  const basis = { convention: to ?? document.metadata.convention, condonShortley: toCondonShortley };
  checkPhaseChoice(basis, wordsOf(options).option("toCondonShortley"));
  return inBasis(document, basis);
}

/** The input with the spin of the options in its metadata. It refuses a spin that the numbers cannot have. */
async function withSpin(input: Input, options: ConvertOptions): Promise<Input> {
  if (options.spin === undefined) return input;
  const spin = statedSpin(input, options);
  if (input.kind === "samples") fieldOf(input, options);
  if (input.kind === "coefficients") {
    const field = fieldOf(input, options);
    await within(input, options, () => requireZeroLowDegrees(input, field, options));
  }
  return { ...input, metadata: { ...input.metadata, spin } } as Input;
}

/**
 * The input at the exact positions of the grid that its rounded coordinates match beyond doubt, if there is one.
 * In other units or formats the digits no longer show the rounding, so `forward` could not find the grid later.
 */
function withExactPositions(input: Input, { onNote }: Voice): Input {
  if ((input.kind !== "points" && input.kind !== "samples") || input.rounding === undefined) return input;
  const found = gridWithinRounding(input);
  if (found === undefined || found.doubt) return input;
  const exact = gridPoints(found.grid);
  const theta = input.points.theta.map((_, row) => exact.theta[found.sampleIndex[row]]);
  // Each longitude stays in its own turn, so that −90° does not become 270°.
  const phi = input.points.phi.map((given, row) => {
    const longitude = exact.phi[found.sampleIndex[row]];
    return longitude + TURN * Math.round((given - longitude) / TURN);
  });
  const moves = (now: Float64Array, before: Float64Array): boolean =>
    now.some((angle, row) => Math.abs(angle - before[row]) > NO_MOVE);
  if (!moves(theta, input.points.theta) && !moves(phi, input.points.phi)) return input;
  const finding = "The coordinates are a grid's, rounded. They are written with the grid's own digits.";
  onNote?.(notice("coordinates", located(input, finding)));
  return { ...input, points: { theta, phi }, rounding: undefined };
}

function gridWithinRounding({ points, rounding, metadata }: Input<"points" | "samples">): RecognizedGrid | undefined {
  try {
    return recognizeGrid(points, { rounding, bandLimit: metadata.bandLimit });
  } catch (error) {
    if (error instanceof GridRecognitionError) return undefined;
    throw error;
  }
}
