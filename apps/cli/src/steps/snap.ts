import { GridRecognitionError, gridPoints, type RecognizedGrid, recognizeGrid } from "@optisphere/sampling";
import type { Context } from "../context.js";
import type { Input } from "../io/input.js";

const TURN = 2 * Math.PI;
/** A smaller move than this, in radians, is arithmetic and not the file's rounding. */
const NO_MOVE = 1e-9;

/**
 * The input at the exact positions of the grid that its rounded coordinates match beyond doubt, if there is one.
 * In other units or formats the digits no longer show the rounding, so `forward` could not find the grid later.
 */
export function withExactPositions({ note }: Context, input: Input): Input {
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
  note(`${input.source}: The coordinates are a grid's, rounded. They are written with the grid's own digits.`);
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
