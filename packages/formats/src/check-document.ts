import { checkBandLimit, checkGrid, type Points } from "@optisphere/sampling";
import type { DataDocument, Signals } from "./document.js";
import { asFormatError, excerpt, FormatError } from "./format-error.js";

/**
 * Refuses a document whose parts disagree, or whose numbers would not read back. Writers call it first.
 *
 * @example
 * checkDocument({ kind: "grid", grid: optimalGrid(4) });
 */
export function checkDocument(document: DataDocument): void {
  if (document.kind === "grid") {
    asFormatError(() => checkGrid(document.grid));
    const spin = document.metadata?.spin;
    if (spin !== undefined && !Number.isInteger(spin)) {
      throw new FormatError(`spin must be a whole number, but is ${excerpt(JSON.stringify(spin))}.`);
    }
  } else if (document.kind === "coefficients") {
    asFormatError(() => checkBandLimit(document.metadata.bandLimit));
    checkShape(document, document.metadata.bandLimit ** 2);
    checkFinite("values", document.values);
  } else {
    checkPoints(document.points);
    if (document.kind === "points") return;
    checkShape(document, document.points.theta.length);
    checkFinite("values", document.values, { allowNaN: true });
  }
}

function checkPoints({ theta, phi }: Points): void {
  if (theta.length !== phi.length || theta.length === 0) {
    throw new FormatError(
      `theta and phi need the same length, at least 1, but have ${theta.length} and ${phi.length}.`,
    );
  }
  checkFinite("theta", theta);
  checkFinite("phi", phi);
}

function checkShape({ values, complex, signals, names }: Signals, rows: number): void {
  if (!Number.isInteger(signals) || signals < 1) {
    throw new FormatError(`signals must be a whole number from 1, but is ${signals}.`);
  }
  const expected = signals * rows * (complex ? 2 : 1);
  if (values.length !== expected) {
    const shape = `${signals} × ${rows} ${complex ? "complex" : "real"} values`;
    throw new FormatError(`Expected ${expected} numbers for ${shape}, but values has ${values.length}.`);
  }
  if (names !== undefined && names.length !== signals) {
    throw new FormatError(`Expected ${signals} names, one for each signal, but there are ${names.length}.`);
  }
}

function checkFinite(name: string, values: Float64Array, { allowNaN = false } = {}): void {
  const index = values.findIndex((value) => !Number.isFinite(value) && !(allowNaN && Number.isNaN(value)));
  if (index >= 0)
    throw new FormatError(`Only finite numbers can be written, but ${name}[${index}] is ${values[index]}.`);
}
