/** Fixed, so that a grid always gets the same figures. */
const SEED = 0x2545f491;

/** Fills vectors with ±size, by Marsaglia's xorshift (doi:10.18637/jss.v008.i14) and a product to hide its linearity. */
export function noiseSource(): (noise: Float64Array, size?: number) => Float64Array {
  const saved = Int32Array.of(SEED);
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
