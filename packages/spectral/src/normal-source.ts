const WORD = 2 ** 32;
/** Enough rounds for neighbouring seeds to part company. */
const WARM_UP = 20;

/**
 * Seeded numbers in (0, 1) from Doty-Humphrey's small fast chaotic generator, sfc32. Its 128 bits of state keep the
 * streams of a large ensemble apart, each of which may be millions long.
 */
function uniformSource(seed: number): () => number {
  const state = Int32Array.of(0, seed, Math.floor(seed / WORD), 1);
  const next = (): number => {
    const word = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return ((word >>> 0) + 0.5) / WORD;
  };
  for (let round = 0; round < WARM_UP; round++) next();
  return next;
}

/** Seeded, independent normal numbers of mean 0 and variance 1, by the Box-Muller transform. */
export function normalSource(seed: number): () => number {
  if (!Number.isSafeInteger(seed)) throw new RangeError(`seed must be a whole number, such as 1; got ${seed}`);
  const uniform = uniformSource(seed);
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}
