import type { Penalty } from "./prior.js";

/** The proximal map of Σ weights[k]·‖group k‖, for consecutive groups of equal size: soft thresholding. */
export function shrinkGroups(weights: Float64Array): Penalty["prox"] {
  return (values, step) => {
    const size = values.length / weights.length;
    const shrunk = new Float64Array(values.length);
    for (let group = 0, start = 0; group < weights.length; group++, start += size) {
      // Dividing by the step first keeps the squares in range.
      let squares = 0;
      for (let i = start; i < start + size; i++) squares += (values[i] / step) ** 2;
      const share = weights[group] === 0 ? 1 : 1 - weights[group] / Math.sqrt(squares);
      if (share > 0) for (let i = start; i < start + size; i++) shrunk[i] = share * values[i];
    }
    return shrunk;
  };
}
