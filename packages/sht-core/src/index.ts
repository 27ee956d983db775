export type { CallOptions } from "./call.js";
export { IllConditionedError } from "./conditioning.js";
export type { Backend } from "./engine/backend.js";
export { noiseGain } from "./noise-gain.js";
export { createTransform, type Transform, type TransformOptions } from "./transform.js";
