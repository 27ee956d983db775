import { compactGrid, finestGrid, gridPoints, type Points, vectorsOfPoints } from "@optisphere/sampling";
import { noiseGain } from "@optisphere/sht-core";
import { designGrid, designPoints, estimate, type WorkflowOptions } from "@optisphere/workflows";
import { LIMITS } from "../limits.js";
import type { OnProgress, Plan, PlanRequest } from "../protocol.js";
import { following, wording } from "./voice.js";

type Design = Pick<Plan, "document" | "bandLimit" | "noiseGain" | "command">;

/** C_l of the field that errors are predicted for, and its RMS about its mean. */
const SPECTRUM = new Float64Array(128).map((_, l) => (l === 0 ? 0 : (l + 1) ** -4));
const FIELD_RMS = Math.sqrt(SPECTRUM.reduce((sum, power, l) => sum + (2 * l + 1) * power, 0) / (4 * Math.PI));

async function design({ kind, size, elevations }: PlanRequest, options: WorkflowOptions): Promise<Design> {
  const [lowest, highest] = elevations;
  if (lowest >= highest) throw new RangeError("The lowest elevation must be below the highest.");
  const [north, south] = [90 - highest, 90 - lowest];
  const reach = [(north / 180) * Math.PI, (south / 180) * Math.PI] as const;
  const thetaRange = north > 0 || south < 180 ? reach : undefined;
  const range = thetaRange ? ["--theta-range", `${north}deg,${south}deg`] : [];
  const samples = "budget" in size ? size.budget : undefined;
  const budget = samples ? ["--samples", String(samples)] : [];

  if (kind === "compact") {
    const { bandLimit } = "budget" in size ? finestGrid(size.budget, compactGrid) : size;
    const { document, grid } = await designGrid({ ...options, kind, bandLimit, samples });
    const beyond = gridPoints(grid).theta.filter((theta) => theta < reach[0] || theta > reach[1]).length;
    if (beyond > 0) throw new RangeError(`Its rings are fixed, and the rig cannot reach ${beyond} of its points.`);
    const command = ["grid", String(bandLimit), "--kind", kind, ...budget];
    return { document, bandLimit, noiseGain: noiseGain(grid), command };
  }
  const bandLimit = "budget" in size ? Math.floor(Math.sqrt(size.budget)) : size.bandLimit;
  if (kind === "optimal") {
    const { document, grid } = await designGrid({ ...options, bandLimit, thetaRange, refine: Boolean(thetaRange) });
    const command = ["grid", String(bandLimit), ...(thetaRange ? ["--refine", ...range] : [])];
    return { document, bandLimit, noiseGain: noiseGain(grid), command };
  }
  if ((samples ?? bandLimit ** 2) > LIMITS.freePoints) {
    throw new RangeError(
      `The playground places up to ${LIMITS.freePoints} free points. Take a grid, or fewer samples.`,
    );
  }
  const found = await designPoints({ ...options, bandLimit, samples, thetaRange });
  const command = ["design", String(bandLimit), ...budget, ...range];
  return { document: found.document, bandLimit, noiseGain: found.noiseGain, command };
}

/** With the spectrum and the noise stated, the prediction does not depend on the values. */
async function predictedError(
  points: Points,
  bandLimit: number,
  noise: number,
  options: WorkflowOptions,
): Promise<number> {
  const values = points.theta.map((theta, i) => FIELD_RMS * Math.sin(theta + points.phi[i]));
  const { estimates } = await estimate(
    { kind: "samples", points, values, complex: false, signals: 1, metadata: {} },
    { ...options, bandLimit, spectrum: SPECTRUM, noise: noise * FIELD_RMS },
  );
  return estimates[0].valueError / FIELD_RMS;
}

/** Points of one kind for a rig, and the figures to compare them by. */
export async function makePlan(request: PlanRequest, onProgress: OnProgress): Promise<Plan> {
  const options = { wording, onProgress: following(onProgress) };
  const found = await design(request, options);
  const { document, bandLimit } = found;
  const points = document.kind === "grid" ? gridPoints(document.grid) : document.points;
  return {
    ...found,
    samples: points.theta.length,
    vectors: Float32Array.from(vectorsOfPoints(points).flat()),
    error: await predictedError(points, bandLimit, request.noise, options),
  };
}
