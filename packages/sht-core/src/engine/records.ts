// How the fold kernels see a ring: 32-bit integers. The kernels are compiled with this file.

export const FOLD_COUNT = 0;
/** The offset of the ring's spectrum. */
export const FOLD_SPECTRUM = 1;
export const FOLD_COLUMN = 2;
/** The address of the ring's table of e^(imφ₀), or 0 if it starts at longitude 0. */
export const FOLD_PHASES = 3;
/** The highest order whose harmonics are not negligible on the ring. */
export const FOLD_REACH = 4;
/** In doubles. */
export const FOLD_SIZE = 3;
