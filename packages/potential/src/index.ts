export { type Ellipsoid, GRS80, WGS84 } from "./ellipsoid.js";
export { type GravityModel, type PotentialModel, rescaleModel } from "./model.js";
export type { Positions } from "./positions.js";
export {
  type DisturbanceOptions,
  type FieldVectors,
  type GravityOptions,
  geoidHeight,
  gravityAnomaly,
  gravityField,
  gravityPotential,
  magneticField,
  magneticPotential,
  type PotentialOptions,
} from "./quantities.js";
