// The Legendre stage, for the other optisphere packages of the same version. It is not a stable interface.

export { type Colatitude, colatitudeOf, mirrored, rationalColatitude } from "./engine/colatitude.js";
export { added, type DoubleDouble, quotient, times } from "./engine/double-double.js";
export { Envelope } from "./engine/envelope.js";
export type { LegendreKernels } from "./engine/kernels.js";
export { type Address, type Heap, heapOver, Layout, type Reservations } from "./engine/layout.js";
export { highestOrder, type LegendrePlan, planLegendre } from "./engine/legendre-plan.js";
export {
  analyzeOrder,
  type LegendreScratch,
  type OrderJob,
  reserveLegendreScratch,
  synthesizeOrder,
} from "./engine/order-sums.js";
export { portableLegendreKernels } from "./engine/portable-kernels.js";
export { BLOCK_SIZE, LANES, LARGEST_MANTISSA, RAMP_STEPS, SCALE_DOWN, START_SIZE } from "./engine/records.js";
export { planRecurrence, type RecurrencePlan } from "./engine/recurrence-plan.js";
export { ScaledArray } from "./engine/scaled-array.js";
export { binaries as legendreBinaries } from "./generated/wasm.js";
