import { checkOptions, checkWhole } from "@optisphere/legendre/shared";
import { pointsOfVectors } from "@optisphere/sampling";
import { fromBasis, oddBandLimit } from "./basis.js";
import { type AmplitudeOptions, COEFFICIENT_OPTIONS, createAmplitudeMap } from "./coefficient-maps.js";
import { createClimber, type Summit, toSecondDerivatives } from "./polynomial.js";
import { countVoxels, tabulated, type VoxelMap } from "./voxel-map.js";

/** Options of {@link createPeakMap}. */
export interface PeakOptions extends AmplitudeOptions {
  /** The most peaks in a voxel, up to 100. The default is 3. */
  readonly count?: number;
  /**
   * The least height, as a share of the highest peak's. Heights count from 0, or from the function's minimum if that
   * is positive. The default is 0.5.
   */
  readonly threshold?: number;
  /** Of two peaks nearer than this, in radians, the lower is dropped. The default is 25°. */
  readonly separation?: number;
}

const MAX_COUNT = 100;
const NEIGHBOURS = 6;
/** Times lmax², the directions that are searched: 7° apart at lmax 8. */
const MESH_DENSITY = 6;
/** The most that a peak rises above the mesh, as a share of the function's range, by Bernstein's inequality. */
const MESH_SHORTFALL = 0.2;
/** A smaller range, as a share of the values, is the rounding of float32. */
const FLAT = 1e-6;
/** Climbs that end nearer than this, in radians, found the same peak. */
const SAME_PEAK = 1e-3;
/** So many values on the mesh stay in the cache. */
const CHUNK_DOUBLES = 2 ** 15;

/** A Fibonacci spiral on the upper half of the sphere, and each point's nearest others, of either sign. */
function halfMesh(count: number): { vectors: [number, number, number][]; neighbours: Int32Array } {
  const vectors = Array.from({ length: count }, (_, i): [number, number, number] => {
    const [z, phi] = [1 - (i + 0.5) / count, i * Math.PI * (3 - Math.sqrt(5))];
    return [Math.sqrt(1 - z * z) * Math.cos(phi), Math.sqrt(1 - z * z) * Math.sin(phi), z];
  });
  // A cap of this cosine holds about three times the neighbours.
  const near = 1 - (3 * NEIGHBOURS) / count;
  const nearest = vectors.flatMap(([x, y, z]) => {
    const cosine = (j: number): number => Math.abs(x * vectors[j][0] + y * vectors[j][1] + z * vectors[j][2]);
    const around: number[] = [];
    for (let j = 0; j < count; j++) if (cosine(j) > near) around.push(j);
    return around.sort((a, b) => cosine(b) - cosine(a)).slice(1, 1 + NEIGHBOURS);
  });
  return { vectors, neighbours: Int32Array.from(nearest) };
}

/**
 * From a voxel's coefficients to the maxima of its function, highest first, as MRtrix3's `sh2peaks` lays them out:
 * x, y and z of each, in the frame of the coefficients, with the function's value as the length. Absent peaks are 0.
 *
 * @example
 * const peaks = await mapVoxels(odf, createPeakMap({ bandLimit: 9, count: 2 }));
 */
export function createPeakMap(options: PeakOptions): VoxelMap {
  const kinds = { count: "number", threshold: "number", separation: "number" } as const;
  checkOptions("createPeakMap", options, { ...COEFFICIENT_OPTIONS, ...kinds });
  const { count = 3, threshold = 0.5, separation = (25 * Math.PI) / 180, basis = "mrtrix", backend } = options;
  checkWhole("count", count, 1, MAX_COUNT);
  if (!(threshold >= 0 && threshold <= 1)) throw new RangeError(`threshold must be from 0 to 1, got ${threshold}.`);
  if (!(separation >= 0 && separation <= Math.PI / 2)) {
    throw new RangeError(`separation must be from 0 to π/2 radians, got ${separation}.`);
  }
  const bandLimit = oddBandLimit(options.bandLimit);
  const lmax = bandLimit - 1;
  if (lmax === 0) throw new RangeError("A function of degree 0 has no peaks. They need lmax 2 or more.");

  const { vectors, neighbours } = halfMesh(MESH_DENSITY * Math.max(lmax, 4) ** 2);
  const amplitudes = createAmplitudeMap(pointsOfVectors(vectors), { bandLimit, basis, backend });
  const { inputs, outputs: size } = amplitudes;
  const curvatures = tabulated(inputs, [fromBasis(basis), toSecondDerivatives(lmax)], backend);
  const climb = createClimber(lmax);
  const nearest = Math.cos(Math.max(separation, SAME_PEAK));

  function peaksOf(mesh: Float64Array, derivatives: Float64Array, voxel: number): Summit[] {
    const first = voxel * size;
    let low = Infinity;
    let high = -Infinity;
    for (let i = first; i < first + size; i++) {
      if (mesh[i] < low) low = mesh[i];
      if (mesh[i] > high) high = mesh[i];
    }
    const summits: Summit[] = [];
    if (!(high - low > FLAT * Math.abs(high))) return summits;
    const floor = Math.max(low, 0);
    const hopeless = floor + threshold * (high - floor) - MESH_SHORTFALL * (high - low);
    for (let i = 0; i < size; i++) {
      const value = mesh[first + i];
      if (value < hopeless) continue;
      // Counted and not tested one by one, as the processor cannot predict these comparisons.
      let higher = 0;
      for (let k = 0; k < NEIGHBOURS; k++) higher += +(mesh[first + neighbours[NEIGHBOURS * i + k]] > value);
      if (higher > 0) continue;
      const summit = climb(derivatives, voxel * curvatures.outputs, vectors[i]);
      if (summit === undefined || summit.value <= floor) continue;
      let place = summits.length;
      for (; place > 0 && summits[place - 1].value < summit.value; place--) summits[place] = summits[place - 1];
      summits[place] = summit;
    }
    const kept: Summit[] = [];
    for (const summit of summits) {
      if (kept.length === count || summit.value - floor < threshold * (summits[0].value - floor)) break;
      if (kept.every(({ x, y, z }) => Math.abs(x * summit.x + y * summit.y + z * summit.z) < nearest))
        kept.push(summit);
    }
    return kept;
  }

  const outputs = 3 * count;
  const step = Math.max(16, Math.floor(CHUNK_DOUBLES / size));
  const apply = (values: Float64Array): Float64Array => {
    const voxels = countVoxels(values, inputs);
    const results = new Float64Array(voxels * outputs);
    for (let first = 0; first < voxels; first += step) {
      const chunk = values.subarray(first * inputs, (first + step) * inputs);
      const [mesh, derivatives] = [amplitudes.apply(chunk), curvatures.apply(chunk)];
      for (let voxel = 0; voxel < chunk.length / inputs; voxel++) {
        let at = (first + voxel) * outputs;
        for (const { x, y, z, value } of peaksOf(mesh, derivatives, voxel)) {
          results[at++] = value * x;
          results[at++] = value * y;
          results[at++] = value * z;
        }
      }
    }
    return results;
  };
  return { inputs, outputs, apply };
}
