/** Evenly spaced samples at one colatitude. Sample j is at longitude `phi0 + 2πj/count`. */
export interface Ring {
  /** Colatitude in radians, from the north pole. */
  readonly theta: number;
  readonly count: number;
  /** East longitude of the first sample, in radians. */
  readonly phi0: number;
}

/** Where a signal is sampled, as plain data that survives JSON. Samples go ring by ring. */
export interface Grid {
  /** L: the signal holds degrees below it. */
  readonly bandLimit: number;
  /** Samples are stored ring by ring, in this order. */
  readonly rings: readonly Ring[];
  /** The signal has the same value at opposite points, so it holds even degrees only. */
  readonly antipodal?: boolean;
}

/** Positions on the sphere, in radians. */
export interface Points {
  readonly theta: Float64Array;
  readonly phi: Float64Array;
}

/** The ring of the antipodes of a ring's samples. */
export function oppositeRing(ring: Ring): Ring {
  return { ...ring, theta: Math.PI - ring.theta, phi0: ring.phi0 + Math.PI };
}
