import { conditionNumbers, type Grid, gridPoints, sampleCount, smallestSpacing } from "@optisphere/sampling";
import { createTransform, noiseGain } from "@optisphere/sht-core";
import { coefficientCount, requireRoomForSpin } from "../documents/field.js";
import { describeIdentity, identifyGrid } from "../grids/kinds.js";
import { REFUSAL_GAIN, WARNING_GAIN } from "../grids/noise.js";
import { compactRemedy, guardRemedy, noiseRemedy } from "../grids/remedies.js";
import { counted, formatDegrees, formatFigure } from "../messages/figures.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import { type WorkflowOptions, watching } from "../options.js";
import { gapFact } from "./points.js";
import type { Report } from "./report.js";

/** Condition numbers take a singular value decomposition for each order: O(L⁴) in all. */
const LARGEST_DECOMPOSED = 128;
/** Beyond this, rounding decides the figure. */
const LARGEST_MEANINGFUL = 1e15;
const GOOD_GAIN = 3;
const FAIR_GAIN = 10;
/** Points closer than this share of an even spread are worth a remark. */
const CROWDED = 0.25;

/** The figures to judge a grid by, and what they mean. */
export function gridReport(grid: Grid, spin: number, options: WorkflowOptions): Report {
  requireRoomForSpin(grid, spin, options);
  const { bandLimit, rings, antipodal } = grid;
  const samples = sampleCount(grid);
  const half = Math.ceil(bandLimit / 2);
  const unknowns = coefficientCount(grid, spin);
  const spacing = smallestSpacing(grid);
  const { facts, advice } = accuracyReport(grid, spin, options);
  const evenSpacing = Math.sqrt(((antipodal ? 2 : 4) * Math.PI) / samples);
  const crowding =
    `The closest points are ${formatDegrees(spacing)} apart, where an even spread would give about ` +
    `${formatDegrees(evenSpacing)}. If you build a rig, check that it can tell them apart.`;
  return {
    facts: [
      ["Kind", describeIdentity(identifyGrid(grid, spin))],
      [
        "Band limit",
        `${bandLimit} (${antipodal ? "even " : ""}degrees ${Math.abs(spin)} to ${antipodal ? 2 * half - 2 : bandLimit - 1})`,
      ],
      ["Samples", `${samples} on ${counted(rings.length, "ring")}, for ${counted(unknowns, "coefficient")}`],
      ...facts,
      ["Smallest spacing", samples === 1 ? "none: there is one point" : formatDegrees(spacing)],
      gapFact(samples, () => gridPoints(grid), grid, options),
    ],
    advice: [
      ...advice,
      ...(antipodal ? ["The grid is only for signals that are the same at opposite points, as in diffusion MRI."] : []),
      ...(spacing < CROWDED * evenSpacing ? [crowding] : []),
    ],
  };
}

function accuracyReport(grid: Grid, spin: number, options: WorkflowOptions): Report {
  const { task } = wordsOf(options);
  let gain: number;
  try {
    gain = noiseGain(grid, { spin, backend: options.backend, ...watching(options, "noise") });
  } catch (error) {
    if (!(error instanceof RangeError) || options.signal?.aborted) throw error;
    const advice = `This grid serves ${task("inverse")}, but not ${task("forward")}. ${error.message}`;
    return { facts: [["Noise gain", "none: the samples do not fix the coefficients"]], advice: [advice] };
  }
  if (spin !== 0) return spinReport(grid, spin, gain, options);
  return {
    facts: [
      ["Noise gain", limitedFigure(gain)],
      ["Worst condition number", worstCondition(grid)],
    ],
    advice: [gainAdvice(grid, gain, 0, options)],
  };
}

/** The paper's condition numbers are those of spin 0, so they are left out. */
function spinReport(grid: Grid, spin: number, directGain: number, options: WorkflowOptions): Report {
  const { task } = wordsOf(options);
  const isDirect = createTransform(grid, { spin, backend: options.backend }).method === "direct";
  const tooNarrow =
    `The guard is too small for spin ${spin}, so ${task("forward")} uses least squares. That is slow, and fails if it does ` +
    `not converge. ${guardRemedy(grid, spin, options)}`;
  return {
    facts: [
      ["Spin", String(spin)],
      ["Forward method", isDirect ? "direct" : "least squares"],
      ["Noise gain", limitedFigure(directGain) + (isDirect ? "" : " by the direct method, which is not used")],
    ],
    advice: [isDirect ? gainAdvice(grid, directGain, spin, options) : tooNarrow],
  };
}

function limitedFigure(value: number): string {
  return value <= LARGEST_MEANINGFUL ? formatFigure(value) : "above 1e15";
}

function worstCondition(grid: Grid): string {
  if (grid.bandLimit > LARGEST_DECOMPOSED) {
    return `not computed: it is slow above L = ${LARGEST_DECOMPOSED}, and the noise gain tells more`;
  }
  const numbers = conditionNumbers(grid);
  const worst = Math.max(...numbers);
  return `${limitedFigure(worst)} (order ${numbers.indexOf(worst)})`;
}

function gainAdvice(grid: Grid, gain: number, spin: number, voice: Voice): string {
  const { task, option } = wordsOf(voice);
  if (!(gain <= REFUSAL_GAIN)) {
    return `Do not measure on this grid: it is singular or nearly so, and ${task("forward")} refuses it. ${noiseRemedy(grid, spin, voice)}`;
  }
  const effect = `noise of size 1 in the samples becomes an error of about ${formatFigure(gain)} in the signal (RMS)`;
  if (gain <= GOOD_GAIN) return `This grid is good for measured data: ${effect}.`;
  if (gain <= FAIR_GAIN) {
    const fair = `This grid is fair for measured data: ${effect}. ${compactRemedy(grid, spin, voice)} Or try`;
    // Refinement lowers the gain of spin 0.
    if (spin !== 0) return `${fair} ${option("guard", Math.abs(spin) + 2)} or more.`;
    const guard = grid.antipodal ? "" : `${option("guard", 2)} or more, or `;
    return `${fair} ${guard}${option("refine")} (up to L = 64).`;
  }
  const suits = gain <= WARNING_GAIN ? "computed or very clean data" : "only data that is exact to many digits";
  return `This grid suits ${suits}: ${effect}. ${noiseRemedy(grid, spin, voice)}`;
}
