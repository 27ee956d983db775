// With no sample to spare, the forward transform F is the inverse of the inverse transform Y, so dF = −F dY F. With a
// probe w, r = Fᵀw and a = F r, that gives d‖r‖² = −2 r · (dY a). Spare samples add a term in r − Y a, which would vanish
// for an unweighted fit. It is left out: the cost itself is exact, and the descent ends within 0.1% of the same gain.
import { dot } from "@optisphere/legendre/shared";
import { type Grid, type GridCost, type GridGradient, sampleCount } from "@optisphere/sampling";
import type { BackendChoice } from "../backends/backend.js";
import { createTransform } from "../transform/transform.js";

/** In radians. Differences over it have a relative error of about L × 1e-7. */
const NUDGE = 1e-7;
/** Far beyond any usable grid, and low enough that the gradient cannot overflow. */
const HOPELESS_ENERGY = 1e100;

/** The derivatives of Σ r · (Y a) by each ring's angles. One inverse transform on nudged rings gives them all. */
function ringSlopes(
  grid: Grid,
  pairs: Iterable<[r: Float64Array, a: Float64Array]>,
  backend?: BackendChoice,
): GridGradient {
  const { rings } = grid;
  const moves = rings.map(({ theta }) => (theta > Math.PI / 2 ? -NUDGE : NUDGE));
  const tripled = rings.flatMap((ring, k) => [
    ring,
    { ...ring, theta: ring.theta + moves[k] },
    { ...ring, phi0: ring.phi0 + NUDGE },
  ]);
  const { inverse } = createTransform({ ...grid, rings: tripled }, { real: true, backend });
  const theta = new Float64Array(rings.length);
  const phi0 = new Float64Array(rings.length);
  const values = new Float64Array(3 * sampleCount(grid));
  for (const [r, a] of pairs) {
    inverse(a, { out: values });
    let start = 0;
    for (const [k, { count }] of rings.entries()) {
      const [unmoved, moved, turned] = [0, 1, 2].map((copy) =>
        dot(r.subarray(start, start + count), values.subarray(3 * start + copy * count)),
      );
      theta[k] += (moved - unmoved) / moves[k];
      phi0[k] += (turned - unmoved) / NUDGE;
      start += count;
    }
  }
  return { theta, phi0 };
}

function logGain(grid: Grid, probes: readonly Float64Array[], backend?: BackendChoice): ReturnType<GridCost> {
  const { forward, forwardAdjoint } = createTransform(grid, { real: true, backend, allowIllConditioned: true });
  const responses = probes.map((probe) => forwardAdjoint(probe));
  const energy = responses.reduce((sum, r) => sum + dot(r, r), 0);
  if (!(energy < HOPELESS_ENERGY)) return { value: Number.POSITIVE_INFINITY };
  const gradient = (): GridGradient => {
    const { theta, phi0 } = ringSlopes(
      grid,
      responses.map((r) => [r, forward(r)]),
      backend,
    );
    const ofLogGain = (slope: number): number => -slope / energy;
    return { theta: Array.from(theta, ofLogGain), phi0: Array.from(phi0, ofLogGain) };
  };
  return { value: Math.log(energy / (4 * Math.PI)) / 2, gradient };
}

/** The logarithm of the noise gain, as the probes measure it: gain² = Σ ‖Fᵀw‖² / 4π. */
export function logGainCost(probes: readonly Float64Array[], backend?: BackendChoice): GridCost {
  return (grid) => {
    try {
      return logGain(grid, probes, backend);
    } catch (error) {
      // A trial step may put two rings on one colatitude, or a wide ring on a pole.
      if (error instanceof RangeError) return { value: Number.POSITIVE_INFINITY };
      throw error;
    }
  };
}
