// The work of the spectral package, for every voxel.
import { checkOptions } from "@optisphere/legendre/shared";
import {
  type EulerAngles,
  filterCoefficients,
  powerSpectrum,
  rotateCoefficients,
  type SpectrumNormalization,
} from "@optisphere/spectral";
import { checkBasis, evenCount, fromBasis, oddBandLimit, toBasis } from "./basis.js";
import { type AmplitudeOptions, COEFFICIENT_OPTIONS } from "./coefficient-maps.js";
import { countVoxels, type LinearStep, tabulated, type VoxelMap } from "./voxel-map.js";

/** Options of {@link createDegreeFilter}. */
export interface DegreeFilterOptions extends AmplitudeOptions {
  /** Smooths with a Gaussian beam of this full width at half maximum, in radians. */
  readonly fwhm?: number;
  /** A factor for each degree from 0. Those of odd degrees are not used. */
  readonly weights?: ArrayLike<number>;
}

/** Options of {@link createRotation}. The angles are in radians, as for `rotateCoefficients`. */
export interface VoxelRotationOptions extends AmplitudeOptions, EulerAngles {}

/** Options of {@link createSpectrumMap}. */
export interface SpectrumMapOptions extends AmplitudeOptions {
  /** As for `powerSpectrum`. The default is `"cl"`. */
  readonly normalization?: SpectrumNormalization;
}

const REAL = { real: true } as const;

/** Steps on L² real coefficients, as a map within the voxels' basis. */
function withinBasis({ bandLimit, basis = "mrtrix", backend }: AmplitudeOptions, steps: LinearStep[]): VoxelMap {
  checkBasis("basis", basis);
  return tabulated(evenCount(oddBandLimit(bandLimit)), [fromBasis(basis), ...steps, toBasis(basis)], backend);
}

/**
 * Multiplies each degree of a voxel's coefficients by a beam, by weights or by both.
 *
 * @example
 * const smooth = await mapVoxels(odf, createDegreeFilter({ bandLimit: 9, fwhm: 0.3 }));
 */
export function createDegreeFilter(options: DegreeFilterOptions): VoxelMap {
  checkOptions("createDegreeFilter", options, { ...COEFFICIENT_OPTIONS, fwhm: "number", weights: "any" });
  const { fwhm, weights } = options;
  const bandLimit = oddBandLimit(options.bandLimit);
  const factors = new Float64Array(bandLimit).map((_, l) => {
    if (weights === undefined || l % 2 === 1) return 1;
    if (Number.isFinite(weights[l])) return weights[l];
    throw new RangeError(`Degree ${l} has no weight, but the even degrees to ${bandLimit - 1} need one.`);
  });
  const filters = fwhm === undefined ? [factors] : [factors, { fwhm }];
  return withinBasis(
    options,
    filters.map((filter) => (values) => filterCoefficients(values, filter, REAL)),
  );
}

/**
 * Turns each voxel's function about the axes of its frame: by `psi` about z, `theta` about y, then `phi` about z.
 *
 * @example
 * const turned = await mapVoxels(odf, createRotation({ bandLimit: 9, phi: Math.PI / 2 }));
 */
export function createRotation(options: VoxelRotationOptions): VoxelMap {
  checkOptions("createRotation", options, { ...COEFFICIENT_OPTIONS, psi: "number", theta: "number", phi: "number" });
  const { psi, theta, phi } = options;
  return withinBasis(options, [(values) => rotateCoefficients(values, { psi, theta, phi }, REAL)]);
}

/**
 * From a voxel's coefficients to its power at degrees 0, 2, 4, …
 *
 * @example
 * const power = await mapVoxels(odf, createSpectrumMap({ bandLimit: 9, normalization: "power" }));
 */
export function createSpectrumMap(options: SpectrumMapOptions): VoxelMap {
  checkOptions("createSpectrumMap", options, { ...COEFFICIENT_OPTIONS, normalization: "any" });
  const { basis = "mrtrix", normalization } = options;
  checkBasis("basis", basis);
  const bandLimit = oddBandLimit(options.bandLimit);
  const [inputs, outputs] = [evenCount(bandLimit), (bandLimit + 1) / 2];
  // Every basis is orthogonal, so each coefficient adds its square times the power of its own function.
  const powers = new Float64Array(inputs).map((_, n) => {
    const unit = fromBasis(basis)(new Float64Array(inputs).fill(1, n, n + 1));
    return Math.max(...powerSpectrum(unit, { ...REAL, normalization }));
  });
  const apply = (values: Float64Array): Float64Array => {
    const results = new Float64Array(countVoxels(values, inputs) * outputs);
    for (let first = 0, to = 0; first < values.length; first += inputs) {
      for (let l = 0, n = 0; l < bandLimit; l += 2, to++) {
        for (const end = evenCount(l + 1); n < end; n++) results[to] += powers[n] * values[first + n] ** 2;
      }
    }
    return results;
  };
  return { inputs, outputs, apply };
}

/**
 * From a voxel's coefficients to its generalised fractional anisotropy: the function's standard deviation over the
 * sphere, divided by its RMS. It is 0 for a function that is 0.
 *
 * @example
 * const [gfa] = (await mapVoxels(odf, createAnisotropyMap({ bandLimit: 9 }))).volumes;
 */
export function createAnisotropyMap(options: AmplitudeOptions): VoxelMap {
  checkOptions("createAnisotropyMap", options, COEFFICIENT_OPTIONS);
  const spectrum = createSpectrumMap({ ...options, normalization: "energy" });
  const { inputs, outputs: degrees } = spectrum;
  const apply = (values: Float64Array): Float64Array => {
    const energies = spectrum.apply(values);
    return new Float64Array(energies.length / degrees).map((_, voxel) => {
      let varying = 0;
      for (let n = 1; n < degrees; n++) varying += energies[voxel * degrees + n];
      return varying === 0 ? 0 : Math.sqrt(varying / (varying + energies[voxel * degrees]));
    });
  };
  return { inputs, outputs: 1, apply };
}
