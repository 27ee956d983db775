/** Why points are not a grid: one is absent, one comes twice, one lies off the grid, or one is not on the sphere. */
export type RecognitionProblem = "missing" | "repeated" | "stray" | "invalid";

/** @inline */
export interface Position {
  readonly theta: number;
  readonly phi: number;
}

const ROWS_SHOWN = 5;

function compose(reason: string, rows: readonly number[], nameRow: (row: number) => string): string {
  if (rows.length === 0) return reason;
  const names = rows.slice(0, ROWS_SHOWN).map((row) => nameRow(row));
  const more = rows.length > ROWS_SHOWN ? ` and ${rows.length - ROWS_SHOWN} more` : "";
  return `${names.join(", ")}${more}: ${reason}`;
}

/**
 * Thrown by `recognizeGrid` when the points are not a complete ring grid.
 *
 * @example
 * if (error instanceof GridRecognitionError) console.error(error.problem, error.rows);
 */
export class GridRecognitionError extends Error {
  override readonly name = "GridRecognitionError";

  constructor(
    readonly problem: RecognitionProblem,
    /** The message without the rows. */
    readonly reason: string,
    /** The rows at fault, counted from 0. A missing point has none. */
    readonly rows: readonly number[] = [],
    /** The point at fault, in radians, where it is known. */
    readonly point?: Position,
  ) {
    super(compose(reason, rows, (row) => `Row ${row}`));
  }

  /**
   * The message, with the rows under the caller's own names.
   *
   * @example
   * error.describe((row) => `line ${lineNumbers[row]}`);
   */
  describe(nameRow: (row: number) => string): string {
    return compose(this.reason, this.rows, nameRow);
  }
}

export function formatAngle(radians: number): string {
  return String(Number(radians.toFixed(9)));
}

export function formatPosition({ theta, phi }: Position): string {
  return `theta = ${formatAngle(theta)}, phi = ${formatAngle(phi)}`;
}

export function strayError(rows: readonly number[], point: Position, why: string): GridRecognitionError {
  const remedy = "Correct or remove it, raise the tolerance, or use fit for points that are not on a grid.";
  return new GridRecognitionError("stray", `The point at ${formatPosition(point)} ${why}. ${remedy}`, rows, point);
}

export function missingError(point: Position, context: string): GridRecognitionError {
  const reason = `The point at ${formatPosition(point)} is missing: ${context}. Add what is missing, or use fit.`;
  return new GridRecognitionError("missing", reason, [], point);
}
