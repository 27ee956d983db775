/** Bounds that keep the playground within a phone's memory and patience. */
export const LIMITS = {
  bandLimit: 64,
  guard: 8,
  /** The search for more free points takes minutes. */
  freePoints: 1024,
  fileBandLimit: 128,
  fileMegabytes: 4,
  /** Enough for the Driscoll-Healy grid at L = 64. */
  fileSamples: 20_000,
  /** On a larger grid, predicting the transform's error would hold up its result for many seconds. */
  judgedSamples: 5000,
  iterations: 3000,
} as const;

/** The noise gain above which the library refuses a forward transform. */
export const REFUSED_GAIN = 1e8;
