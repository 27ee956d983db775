// Recurrences and memory layout, for the other optisphere packages of the same version. It is not a stable interface.

export { type Colatitude, colatitudeOf, mirrored, rationalColatitude } from "./engine/colatitude.js";
export { added, type DoubleDouble, quotient, times } from "./engine/double-double.js";
export { Envelope } from "./engine/envelope.js";
export { type Address, type Heap, heapOver, Layout } from "./engine/layout.js";
export { planRecurrence, type RecurrencePlan } from "./engine/recurrence-plan.js";
export { LARGEST_MANTISSA, RAMP_STEPS, SCALE_DOWN, ScaledArray } from "./engine/scaled-array.js";
