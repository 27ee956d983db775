// The record of one FFT pass, in 32-bit integers. AssemblyScript compiles this file too.
// An FFT is its first pass, then FFTs of length/radix: so the records form lists that share their tails.

export const PASS_LENGTH = 0;
export const PASS_RADIX = 1;
/** The address of w^(jk) as (re, re, −im, im), for j < length/radix and, varying faster, 0 < k < radix. */
export const PASS_TWIDDLES = 2;
/** The address of the next pass's record; 0 in the innermost pass. */
export const PASS_NEXT = 3;

/** Every vector FFT ends in this length, which needs no twiddles. */
export const INNERMOST = 4;
