interface Findings {
  readonly bandLimit: number;
  readonly points: number;
  readonly unknowns: number;
  readonly rank: number | undefined;
  readonly highestBandLimit: number;
  readonly strength: number;
  readonly isUndecided: boolean;
  /** The first signal concerned, if its missing values are why points are left out. */
  readonly signal: number | undefined;
}

function describe({
  bandLimit,
  points,
  unknowns,
  rank,
  highestBandLimit,
  strength,
  isUndecided,
  signal,
}: Findings): string {
  const subject = `The ${points} points${signal === undefined ? "" : ` where signal ${signal} has a value`}`;
  const object = `the ${unknowns} coefficients of band limit ${bandLimit}`;
  const finding = isUndecided
    ? `${subject} determine ${object} too weakly for the iterative method, if at all.`
    : `${subject} do not determine ${object}${rank === undefined ? "" : `: the rank is ${rank} of ${unknowns}`}.`;
  if (points === 0) return `${finding} Give at least one value with a weight above zero.`;
  const limit =
    highestBandLimit > 0
      ? `The highest band limit that works${isUndecided ? " readily" : ""} is ${highestBandLimit} (lmax ${highestBandLimit - 1}). Use that, add points`
      : "No band limit works. Add points";
  const penalty =
    strength > 0 ? `raise the regularization from ${strength}` : 'set regularization to a number or "auto"';
  return `${finding} ${limit} where there are none, or ${penalty}.`;
}

/**
 * Thrown by a fit whose points leave some combination of the coefficients undetermined, or nearly so.
 *
 * @example
 * if (error instanceof UnderdeterminedError) console.error(`Try L = ${error.highestBandLimit}`);
 */
export class UnderdeterminedError extends RangeError {
  override readonly name = "UnderdeterminedError";
  /** How many combinations the points determine. Only the dense method knows it. */
  readonly rank: number | undefined;
  readonly unknowns: number;
  /** The highest band limit that was found to work with no regularisation, or 0. With even degrees it is odd. */
  readonly highestBandLimit: number;

  /** @hidden */
  constructor(findings: Findings) {
    super(describe(findings));
    this.rank = findings.rank;
    this.unknowns = findings.unknowns;
    this.highestBandLimit = findings.highestBandLimit;
  }
}
