import { vectorsOfPoints } from "@optisphere/sampling";
import { coefficientCount } from "@optisphere/workflows/documents/engine";
import { planMeasurement, plannedBandLimit } from "@optisphere/workflows/engine";
import { LIMITS } from "../limits.js";
import type { OnProgress, Plan, PlanRequest } from "../protocol.js";
import { following, wording } from "./voice.js";

/** The arguments of the command that gives a plan's points. */
function commandOf(
  { kind, size, antipodal, elevations }: PlanRequest,
  bandLimit: number,
  isLimited: boolean,
): string[] {
  const budget = "budget" in size ? [`--samples=${size.budget}`] : [];
  const range = isLimited ? [`--elevation-range=${elevations}`] : [];
  const symmetry = antipodal ? ["--antipodal"] : [];
  if (kind === "free") return ["design", String(bandLimit), ...symmetry, ...budget, ...range];
  if (kind === "compact") return ["grid", String(bandLimit), "--kind=compact", ...budget];
  return ["grid", String(bandLimit), ...symmetry, ...range];
}

/** Points of one kind for a rig, and the figures to compare them by. */
export async function makePlan(request: PlanRequest, onProgress: OnProgress): Promise<Plan> {
  const { elevations, ...choices } = request;
  const { kind, size, antipodal } = choices;
  const [lowest, highest] = elevations;
  if (lowest >= highest) throw new RangeError("The lowest elevation must be below the highest.");
  const isLimited = lowest > -90 || highest < 90;
  const [south, north] = elevations.map((angle) => ((90 - angle) / 180) * Math.PI);
  const rig = { ...choices, thetaRange: isLimited ? ([north, south] as const) : undefined };

  const bandLimit = plannedBandLimit(rig);
  const count = "budget" in size ? size.budget : coefficientCount({ bandLimit, antipodal }, 0);
  if (kind === "free" && count > LIMITS.freePoints) {
    throw new RangeError(
      `The playground places up to ${LIMITS.freePoints} free points. Take a grid, or fewer samples.`,
    );
  }
  if (bandLimit > LIMITS.bandLimit) {
    throw new RangeError(
      `That is L = ${bandLimit}, and the playground takes up to ${LIMITS.bandLimit}. Lower the budget.`,
    );
  }
  const { points, ...plan } = await planMeasurement(rig, { wording, onProgress: following(onProgress) });
  return {
    ...plan,
    samples: points.theta.length,
    vectors: Float32Array.from(vectorsOfPoints(points).flat()),
    command: commandOf(request, bandLimit, isLimited),
  };
}
