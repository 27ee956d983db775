// Every seeded number comes from here. Users keep their seeds, so no stream may ever change.

const WORD = 2 ** 32;
/** Enough rounds for neighbouring seeds to part company. */
const WARM_UP = 20;
/** Fixed, so that a grid always gets the same figures. */
const NOISE_SEED = 0x2545f491;

/** Gives the next 32 bits, as a signed integer. */
type Words = () => number;

/** Doty-Humphrey's small fast chaotic generator. Its 128 bits of state keep the long streams of an ensemble apart. */
function sfc32(seed: number): Words {
  const state = Int32Array.of(0, seed, Math.floor(seed / WORD), 1);
  const next = (): number => {
    const word = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return word;
  };
  for (let round = 0; round < WARM_UP; round++) next();
  return next;
}

/** A Weyl sequence through the MurmurHash3 finaliser. */
function weyl(seed: number): Words {
  const mix = (word: number): number => {
    const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return second ^ (second >>> 16);
  };
  let state = mix(mix(Math.floor(seed / WORD)) ^ seed);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return mix(state);
  };
}

const STREAMS = { sfc32, weyl };

/** Seeded numbers in (0, 1). Use the default stream: `"weyl"` is for the seeds of compressed sensing. */
export function uniformSource(seed: number, stream: keyof typeof STREAMS = "sfc32"): () => number {
  if (!Number.isSafeInteger(seed)) throw new RangeError(`seed must be a whole number, such as 1; got ${seed}`);
  const next = STREAMS[stream](seed);
  return () => ((next() >>> 0) + 0.5) / WORD;
}

/** Seeded, independent normal numbers of mean 0 and variance 1, by the Box-Muller transform. */
export function normalSource(seed: number): () => number {
  const uniform = uniformSource(seed);
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** Independent values of mean 0 and variance 1, from a uniform source. */
export function whiteNoise(length: number, uniform: () => number): Float64Array {
  return new Float64Array(length).map(() => Math.sqrt(12) * (uniform() - 0.5));
}

/**
 * Fills vectors with ±size, the same on every run, for probes as long as a whole grid. It is Marsaglia's xorshift
 * (doi:10.18637/jss.v008.i14), with a product to hide its linearity.
 */
export function noiseSource(): (noise: Float64Array, size?: number) => Float64Array {
  const saved = Int32Array.of(NOISE_SEED);
  return (noise, size = 1) => {
    let state = saved[0];
    for (let i = 0; i < noise.length; i++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      noise[i] = size * ((Math.imul(state, 0x9e3779b1) >> 31) | 1);
    }
    saved[0] = state;
    return noise;
  };
}
