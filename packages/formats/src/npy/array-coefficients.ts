import { checkBandLimit } from "@optisphere/sampling";
import {
  CONVENTIONS,
  type Convention,
  isRealConvention,
  storesCoefficient,
  unpackCoefficients,
} from "@optisphere/spectral";
import { checkNumberCount } from "../bytes/limits.js";
import type { CoefficientsDocument } from "../document.js";
import { asFormatError, excerpt, FormatError } from "../format-error.js";
import { SHTOOLS_CONVENTIONS } from "../geodesy/model.js";
import { isMissing } from "../signals.js";
import type { NpyReadOptions } from "./options.js";
import type { NpyArray } from "./read-array.js";

/** The least band limit at which a convention stores `length` coefficients or more, and how many that is. */
function setOfAtLeast(length: number, convention: Convention): { bandLimit: number; count: number } {
  let bandLimit = 0;
  let count = 0;
  for (; count < length; bandLimit++) {
    if (storesCoefficient(convention, bandLimit, 0))
      count += storesCoefficient(convention, 2, -1) ? 2 * bandLimit + 1 : bandLimit + 1;
  }
  return { bandLimit, count };
}

function isShtoolsShape(shape: readonly number[]): boolean {
  return shape.length === 3 && shape[0] === 2 && shape[1] === shape[2];
}

/** The conventions whose layout has an array's type and shape. */
export function fittingConventions({ shape, complex }: NpyArray): readonly Convention[] {
  if (isShtoolsShape(shape)) return complex ? [] : SHTOOLS_CONVENTIONS;
  if (shape.length < 1 || shape.length > 2) return [];
  const length = shape[shape.length - 1];
  return CONVENTIONS.filter(
    (name) => isRealConvention(name) !== complex && setOfAtLeast(length, name).count === length,
  );
}

/** One set of coefficients, a set in each row, or SHTOOLS' (2, L, L). */
export function arrayCoefficients(array: NpyArray, options: NpyReadOptions): CoefficientsDocument<ArrayBuffer> {
  const { values, shape, complex, summary } = array;
  const convention = conventionOf(array, options.convention);
  const bad = values.findIndex((value) => !Number.isFinite(value) || isMissing(value));
  if (bad >= 0) {
    throw new FormatError(
      `Element ${complex ? bad >> 1 : bad} is ${values[bad]}, but coefficients cannot be missing or infinite.`,
    );
  }
  if (shape.length === 2 && shape[0] > 1 && shape[1] === 1) {
    throw new FormatError(`The file holds ${summary}, but a set of coefficients is a row. Flatten it with ravel.`);
  }
  const signals = shape.length === 2 ? shape[0] : 1;
  const bandLimit = shape.length === 3 ? shape[1] : setOfAtLeast(shape[shape.length - 1], convention).bandLimit;
  asFormatError(() => checkBandLimit(bandLimit));
  const setLength = bandLimit ** 2 * (complex ? 2 : 1);
  checkNumberCount(signals * setLength, options);

  const full = new Float64Array(signals * setLength);
  const rowLength = values.length / signals;
  for (let signal = 0; signal < signals; signal++) {
    const row = values.subarray(signal * rowLength, (signal + 1) * rowLength);
    full.set(
      shape.length === 3 ? fromShtools(row, bandLimit) : unpackCoefficients(row, convention),
      signal * setLength,
    );
  }
  return { kind: "coefficients", values: full, complex, signals, metadata: { bandLimit, convention } };
}

/** A convention by its name in a document or an option. */
export function knownConvention(name: string): Convention {
  const convention = CONVENTIONS.find((known) => known === name);
  if (convention !== undefined) return convention;
  throw new FormatError(`The convention ${excerpt(name)} is unknown. Expected one of ${CONVENTIONS.join(", ")}.`);
}

function conventionOf(array: NpyArray, given: string | undefined): Convention {
  const fitting = fittingConventions(array);
  if (given !== undefined) {
    const convention = knownConvention(given);
    if (fitting.includes(convention)) return convention;
    throw new FormatError(`The file holds ${array.summary}, but ${expectedLayout(array, convention)}.`);
  }
  if (fitting.length === 0) {
    throw new FormatError(
      `The file holds ${array.summary}, but ${expectedLayout(array, array.complex ? "complex" : "real")}.`,
    );
  }
  // As in a table, a full complex set needs no label. At L = 1 healpy's layout is the same.
  if (fitting.includes("complex") && (fitting.length === 1 || array.shape.at(-1) === 1)) return "complex";
  const unlike = fitting.includes("complex") || !array.complex ? "" : `, and ${expectedLayout(array, "complex")}`;
  throw new FormatError(`The file holds ${array.summary}. It does not state a convention${unlike}.`, {
    setting: ["convention", fitting.length === 1 ? fitting[0] : `with one of ${fitting.join(", ")}`],
  });
}

function expectedLayout({ shape, complex }: NpyArray, convention: Convention): string {
  if (shape.length < 1 || shape.length > 2) {
    return `coefficients are one row, a row for each signal, or real (2, L, L) in ${SHTOOLS_CONVENTIONS.join(", ")}`;
  }
  if (isRealConvention(convention) === complex) return `${convention} coefficients are ${complex ? "real" : "complex"}`;
  const { bandLimit, count } = setOfAtLeast(shape[shape.length - 1], convention);
  return `a full ${convention} set to degree ${bandLimit - 1} (L = ${bandLimit}) has ${count} coefficients`;
}

/** `[0, l, m]` is the cosine and `[1, l, m]` the sine. */
function fromShtools(values: Float64Array, bandLimit: number): Float64Array<ArrayBuffer> {
  const full = new Float64Array(bandLimit ** 2);
  values.forEach((value, index) => {
    const sine = index >= full.length;
    const l = Math.floor(index / bandLimit) % bandLimit;
    const m = index % bandLimit;
    if (m <= l && !(sine && m === 0)) full[l * l + l + (sine ? -m : m)] = value;
    else if (value !== 0) {
      throw new FormatError(
        `Element [${Number(sine)}, ${l}, ${m}] is ${value}, but has no harmonic. Expected cosines at [0, l, m] and sines at [1, l, m].`,
      );
    }
  });
  return full;
}
