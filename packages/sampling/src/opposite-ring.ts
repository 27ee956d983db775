import type { Ring } from "./grid.js";

/** The ring of the antipodes of a ring's samples. */
export function oppositeRing(ring: Ring): Ring {
  return { ...ring, theta: Math.PI - ring.theta, phi0: ring.phi0 + Math.PI };
}
