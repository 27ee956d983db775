import { checkFinite, checkFloat64Array, describeValue } from "@optisphere/legendre/shared";

/** A field whose sources are inside a sphere. */
export interface PotentialModel {
  /** L² coefficients in the convention `real`: `complexToReal(fromConvention(values, "schmidt"))`, say. */
  readonly coefficients: Float64Array;
  /** The reference radius R, in metres. */
  readonly radius: number;
}

/** A gravity field, whose series is the potential on the reference sphere divided by GM/R. */
export interface GravityModel extends PotentialModel {
  /** In m³/s². */
  readonly gm: number;
}

export function checkPositive(name: string, value: number): void {
  if (Number.isFinite(value) && value > 0) return;
  throw new RangeError(`${name} must be a number above 0, got ${describeValue(value)}.`);
}

export function checkModel({ coefficients, radius }: PotentialModel): void {
  checkFloat64Array("coefficients", coefficients);
  if (coefficients.length === 0 || !Number.isInteger(Math.sqrt(coefficients.length))) {
    throw new RangeError(`coefficients has length ${coefficients.length}, expected L² real values for a band limit L.`);
  }
  checkFinite("coefficients", coefficients);
  checkPositive("The model's radius", radius);
}

/** Each degree times its weight. `width` is 2 for re, im pairs. */
export function weighted(
  coefficients: Float64Array,
  weight: (l: number) => number,
  width = 1,
): Float64Array<ArrayBuffer> {
  const result = new Float64Array(coefficients.length);
  for (let l = 0, i = 0; i < result.length; l++) {
    const factor = weight(l);
    for (const end = width * (l + 1) ** 2; i < end; i++) result[i] = factor * coefficients[i];
  }
  return result;
}

/**
 * The coefficients of the same field for another reference radius and GM. A model with no `gm` is magnetic. Only
 * models with the same constants can be compared term by term.
 */
export function rescaleModel(
  model: PotentialModel | GravityModel,
  to: { readonly radius: number; readonly gm?: number },
): Float64Array<ArrayBuffer> {
  checkModel(model);
  checkPositive("The new radius", to.radius);
  const ratio = model.radius / to.radius;
  const gm = "gm" in model ? model.gm : undefined;
  if (gm === undefined && to.gm !== undefined) throw new RangeError("A model with no gm cannot be given another.");
  const scale = gm === undefined ? ratio ** 2 : gm / (to.gm ?? gm);
  checkPositive("The ratio of the two GM", scale);
  return weighted(model.coefficients, (l) => scale * ratio ** l);
}
