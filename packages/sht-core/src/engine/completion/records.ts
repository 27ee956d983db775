// The records that the completion's kernels read, in doubles. The kernels are compiled with this file.

/**
 * The state of Stieltjes' recurrence: a header, then five rows with a value for each point. They are the whole number
 * nearest to x, the rest of x, the weights, and the latest function of even and of odd degree, not normalised.
 * Near a pole, x in one double would lose the digits that fix θ.
 */
export const STIELTJES_CENTRE = 0;
export const STIELTJES_NORM = 1;
export const STIELTJES_PREVIOUS_NORM = 2;
export const STIELTJES_HEADER = 8;

/** A site is a column and its mirror image. It opens with its factor f; then come the two columns, as 32-bit integers. */
export const SITE_COLUMNS = 1;
export const SITE_SIZE = 2;

/**
 * An entry is a site's part in one order: the weights of its two columns in the first term, and then in the second.
 * Two 32-bit integers follow: the site's address, and the offset of its row or column in the Cauchy matrix.
 */
export const ENTRY_SECOND_TERM = 2;
export const ENTRY_SITE = 4;
export const ENTRY_SIZE = 5;

/** A list of entries opens with their number, as a 32-bit integer. */
export const LIST_HEADER = 1;

/** An entry's four complex sums. For each term, u₊ + u₋ and f·(u₊ − u₋), with u a column's weighted value. */
export const SUMS_SIZE = 8;
