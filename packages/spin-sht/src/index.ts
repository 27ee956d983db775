export { type GradientOptions, gradient } from "./gradient.js";
export {
  createPolarizationTransform,
  type PolarizationModes,
  type PolarizationTransform,
  type StokesSamples,
} from "./polarization.js";
export type { FieldTransform, FieldTransformOptions, NewArrays } from "./real-pair.js";
export { createSpinTransform, type SpinTransformOptions } from "./spin-transform.js";
export { createVectorTransform, type TangentField, type VectorPotentials, type VectorTransform } from "./vector.js";
