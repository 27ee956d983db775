// The records that the Legendre kernels read, in doubles. AssemblyScript compiles this file too.

/** Colatitudes that advance through a recurrence together. */
export const LANES = 8;

/** A block opens with each lane's variable, less the shift that they share. */
export const BLOCK_SHIFT = 8;
/** Per lane, the 2×2 matrix that turns its two sums into its two values. */
export const BLOCK_MIX = 16;
/** Per lane, two 32-bit column numbers: where its values go. */
export const BLOCK_COLUMNS = 48;
export const BLOCK_SIZE = 56;

/** A block's starting values for one order: each lane's mantissa, then each lane's scale. */
export const START_SIZE = 16;

/** A scaled number is mantissa · 2^(−400 · scale), with the mantissa's size in (2^−300, 2^100]. */
export const SCALE_UP = 2.5822498780869086e120;
export const SCALE_DOWN = 3.8725919148493183e-121;
export const LARGEST_MANTISSA = 1.2676506002282294e30;
export const SMALLEST_MANTISSA = 4.909093465297727e-91;

/** Steps between checks for rescaling. Values grow by less than 2^200 in them, so a scaled lane stays negligible. */
export const RAMP_STEPS = 16;
/** Harmonics below this are left out of the sums. */
export const NEGLIGIBLE = 1e-18;

/** The kernels' work area holds each lane's previous value, current value and scale, then one row per step. */
export const WORK_ROWS = 24;
