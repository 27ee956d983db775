// The transform engine, for the other optisphere packages of the same version. It is not a stable interface.
export { RingTransform } from "./transform.js";
