import { CONVENTIONS, storesCoefficient } from "@optisphere/spectral";

/** Whether a table has a row for (l, m). */
export type StoredRows = (l: number, m: number) => boolean;

/** The rows of a convention's table: all of them, if it is not stated or is a plug-in's own. */
export function storedRows(convention: string | undefined): StoredRows {
  const known = CONVENTIONS.find((name) => name === convention);
  // Asked once, as a table has millions of rows.
  const negativeOrders = known === undefined || storesCoefficient(known, 2, -1);
  const oddDegrees = known === undefined || storesCoefficient(known, 1, 0);
  return (l: number, m: number): boolean => (negativeOrders || m >= 0) && (oddDegrees || l % 2 === 0);
}
