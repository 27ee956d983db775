import { type Machine, type Pipeline, recordsFor } from "@optisphere/sht-core/engine";

/** For one lane and step: (a·x + b)·p + q, and two complex sums. */
const FLOPS_PER_STEP = 4 + 8;

/** The arithmetic of the Legendre kernel in one transform of a real signal, on a back end of this width. */
export function legendreFlops({ ints }: Machine, { legendre }: Pipeline, width: number): number {
  const { lanes, start } = recordsFor(width);
  const { recurrence, firstStart, starts } = legendre;
  let steps = 0;
  for (let m = 0; m < recurrence.bandLimit; m++) {
    for (let index = firstStart[m]; index < firstStart[m + 1]; index++) {
      const skipped = ints[2 * (starts + index * start.size + start.firstStep)];
      steps += recurrence.firstStep[m + 1] - recurrence.firstStep[m] - skipped;
    }
  }
  return FLOPS_PER_STEP * lanes * steps;
}
