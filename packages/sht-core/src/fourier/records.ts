// The records of FFT passes and of rings, in 32-bit integers. The kernels are compiled with this file.

// An FFT is its first pass, then FFTs of length/radix: so the records form lists that share their tails.
export const PASS_LENGTH = 0;
export const PASS_RADIX = 1;
/**
 * The address of w^(jk) for j < length/radix and 0 < k < radix. The j of one vector go together: for each k, a vector of
 * (re, re) and then one of (−im, im).
 */
export const PASS_TWIDDLES = 2;
/** The address of the next pass's record; 0 in the innermost pass. */
export const PASS_NEXT = 3;
/** The doubles that the pass takes at a time: 2, or a whole vector. */
export const PASS_LANES = 4;
export const PASS_FIELDS = 6;

/** Every FFT for a convolution ends in this length, which needs no twiddles. */
export const INNERMOST = 4;

export const RING_COUNT = 0;
/** 1 for real samples, 0 for complex ones. */
export const RING_REAL = 1;
/** The address of the first pass. A direct FFT of a real ring has length count/2, or count/radix if count is odd. */
export const RING_FFT = 2;

// A ring may go by Bluestein's identity, X(k) = c(k) Σ x(j)c(j)·conj c(k−j) with c(j) = e^(−πij²/count).
/** The address of c(j) for j ≤ count/2; 0 for a ring with a direct FFT. */
export const RING_CHIRP = 3;
/** The address of the spectrum of conj c, divided by the FFT's length. */
export const RING_FILTER = 4;

// Or it has a direct FFT, if its count is a product of 2, 3, 5 and 7.
/** The address of an integer for each block of the innermost pass: the lowest bin that the block gives. */
export const RING_ORDER = 5;
/**
 * For a real ring, the address of complex powers of w = e^(−2πi/count). An even count has −i·w^k for k ≤ count/4. An
 * odd one has w^(jk) for j < count/radix and, varying faster, 0 < k < radix/2.
 */
export const RING_TWIDDLES = 6;
/** For a real ring of odd count above 1, the address of the record of a real ring of count/radix. */
export const RING_REST = 7;
export const RING_FIELDS = 8;

// A place says where one ring lies. Its size is in doubles.
export const PLACE_RECORD = 0;
export const PLACE_SAMPLES = 1;
export const PLACE_SPECTRUM = 2;
export const PLACE_SIZE = 2;
