/** Seeded numbers in (0, 1): a Weyl sequence through the MurmurHash3 finaliser. Chosen samples depend on it. */
export function randomSource(seed: number): () => number {
  const mix = (word: number): number => {
    const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return (second ^ (second >>> 16)) >>> 0;
  };
  let state = mix(mix(Math.floor(seed / 2 ** 32)) ^ seed);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return (mix(state) + 0.5) / 2 ** 32;
  };
}

/** Independent values of mean 0 and variance 1. */
export function whiteNoise(length: number, random: () => number): Float64Array {
  return new Float64Array(length).map(() => Math.sqrt(12) * (random() - 0.5));
}
