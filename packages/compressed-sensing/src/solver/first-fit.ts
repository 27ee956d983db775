import { addTo, norm, plus } from "@optisphere/legendre/shared";
import type { Problem } from "../problem.js";
import { widthOf } from "../space.js";

/**
 * No signal of the band limit fits the measurements within the stated noise.
 *
 * @example
 * if (error instanceof InconsistentMeasurementsError) console.error(`Set noise to at least ${error.misfit}`);
 */
export class InconsistentMeasurementsError extends RangeError {
  override readonly name: string = "InconsistentMeasurementsError";
  /** The RMS difference, per measurement, that the best fit leaves. */
  readonly misfit: number;

  /** @hidden */
  constructor(misfit: number, { operator, exact }: Pick<Problem, "operator" | "exact">) {
    super(
      `The measurements contradict each other: no signal of band limit ${operator.bandLimit} fits them ` +
        `${exact ? "exactly" : "within the stated noise"}. The best fit is off by ${misfit.toPrecision(3)} RMS. ` +
        "Set noise to their standard deviation, at least that much, or raise the band limit.",
    );
    this.misfit = misfit;
  }
}

const MAX_STEPS = 1000;
/** With ‖Aᴴr‖ below this share of ‖A‖‖r‖, removing r would take a signal 1e10 times its size. */
const STATIONARY = 1e-10;

/** Least squares by conjugate gradients, until the data are fitted. Throws if the best fit is not good enough. */
export function* firstFit(problem: Problem): Generator<undefined, Float64Array> {
  const { operator, data, allowance, unit } = problem;
  const residual = data.slice();
  let direction = operator.adjoint(residual);
  let slope = norm(direction);
  const x = new Float64Array(direction.length);
  let operatorSize = 0;
  for (let step = 0; step < MAX_STEPS && norm(residual) > allowance; step++) {
    if (slope <= STATIONARY * operatorSize * norm(residual)) {
      const misfit = (unit * norm(residual)) / Math.sqrt(data.length / widthOf(operator));
      throw new InconsistentMeasurementsError(misfit, problem);
    }
    const image = operator.apply(direction);
    operatorSize = Math.max(operatorSize, norm(image) / norm(direction));
    const stride = (slope / norm(image)) ** 2;
    addTo(x, stride, direction);
    addTo(residual, -stride, image);
    const descent = operator.adjoint(residual);
    direction = plus(descent, (norm(descent) / slope) ** 2, direction);
    slope = norm(descent);
    yield;
  }
  return x;
}
