import type { Split } from "./split.js";

/** A heavy constraint costs conjugate-gradient steps, so it starts with at most this many times the prior's weight. */
const FIRST_CEILING = 3;
const LAST_CEILING = 1e6;
const LIGHTEST = 0.01;
/** Each change comes this many times later than the last, so ADMM has ever longer runs with fixed weights. */
const SPACING = 1.2;

/** The geometric mean of the present weight and the balanced one, as in PDLP (arXiv:2106.04756). */
function nextWeight(split: Split): number {
  const ratio = split.balancedWeight() / split.weight;
  return Number.isNaN(ratio) ? split.weight : split.weight * Math.sqrt(Math.min(Math.max(ratio, 0.1), 10));
}

/**
 * Sets the first weights of the splits, the prior's first. Returns a function that adapts them, given which of the
 * splits are holding up convergence.
 */
export function weightAdapter(splits: readonly Split[]): (iterations: number, lagging: readonly boolean[]) => void {
  const [prior] = splits;
  const evenWeight = (split: Split): number => (prior.weight * prior.gain) / split.gain;
  for (const split of splits) split.weight = evenWeight(split);
  const ceilings = splits.map(() => FIRST_CEILING);
  let due = 0;
  return (iterations, lagging) => {
    if (iterations < due) return;
    due = SPACING * iterations;
    prior.weight = nextWeight(prior);
    for (let k = 1; k < splits.length; k++) {
      const even = evenWeight(splits[k]);
      const wish = nextWeight(splits[k]) / even;
      if (lagging[k] && wish > ceilings[k]) ceilings[k] = Math.min(wish, 3 * ceilings[k], LAST_CEILING);
      splits[k].weight = even * Math.min(Math.max(wish, LIGHTEST), ceilings[k]);
    }
  };
}
