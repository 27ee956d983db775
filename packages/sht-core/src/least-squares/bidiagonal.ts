/** How many singular values lie below a bound, by Sturm's count on the tridiagonal whose eigenvalues are ± them. */
function countBelow(entries: readonly number[], bound: number): number {
  let pivot = -bound;
  let negatives = 1;
  for (const entry of entries) {
    pivot = -bound - (entry * entry) / pivot || -Number.MIN_VALUE;
    if (pivot < 0) negatives++;
  }
  return negatives - (entries.length + 1) / 2;
}

/** The condition number of a bidiagonal matrix, given as diagonal, superdiagonal, …, diagonal. */
export function bidiagonalCondition(entries: readonly number[]): number {
  const ceiling = 2 * entries.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0);
  if (ceiling === 0) return Number.POSITIVE_INFINITY;
  const singularValue = (index: number): number => {
    let [low, high] = [ceiling * 1e-20, ceiling];
    while (high > low * (1 + 1e-9)) {
      const middle = Math.sqrt(low * high);
      if (countBelow(entries, middle) > index) high = middle;
      else low = middle;
    }
    return high;
  };
  return singularValue((entries.length - 1) / 2) / singularValue(0);
}
