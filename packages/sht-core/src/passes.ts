import { checkWhole } from "@optisphere/legendre/shared";
import type { Asking } from "./asking.js";
import type { Operation } from "./engine/stages.js";

const MAX_PASSES = 10;

export function checkPasses(passes: number): void {
  checkWhole("passes", passes, 1, MAX_PASSES);
}

/** One operation. Extra passes change `forward` by rounding alone, so its adjoint needs none. */
export function* withPasses(operation: Operation, input: Float64Array, passes: number): Asking<Float64Array> {
  const first = yield [operation, input];
  if (operation !== "forward" || passes === 1) return first;
  const coefficients = first.slice();
  for (let pass = 1; pass < passes; pass++) {
    const residual = (yield ["inverse", coefficients]).map((value, i) => input[i] - value);
    const correction = yield ["forward", residual];
    for (let i = 0; i < coefficients.length; i++) coefficients[i] += correction[i];
  }
  return coefficients;
}
