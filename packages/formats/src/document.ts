import type { Grid, Points, Rounding } from "@optisphere/sampling";

/** What a file says about its numbers. A field is absent when the file does not state it. */
export interface Metadata {
  /** L: the signal holds degrees below it. */
  readonly bandLimit?: number;
  /** The basis and normalisation of coefficients, such as `complex` or `real`. */
  readonly convention?: string;
  /** Whether the basis has the Condon-Shortley phase, where the convention leaves that open. */
  readonly condonShortley?: boolean;
  readonly spin?: number;
  /** Facts that go along with the numbers, such as `modelname`, `radius` or `units`. */
  readonly details?: Readonly<Record<string, string | number>>;
  /** The signal has the same value at opposite points, so it holds even degrees only. */
  readonly antipodal?: boolean;
}

/** One or more signals of the same length. */
export interface Signals<Buffer extends ArrayBufferLike = ArrayBufferLike> {
  /** The signals back to back, as the transforms take them. */
  readonly values: Float64Array<Buffer>;
  /** Whether `values` is interleaved re, im. */
  readonly complex: boolean;
  /** How many signals `values` holds. */
  readonly signals: number;
  /** A name for each signal, where the file gives them. */
  readonly names?: readonly string[];
}

/** A grid with its rings. */
export interface GridDocument {
  readonly kind: "grid";
  readonly grid: Grid;
  /** The spin of the field that the grid was made for. */
  readonly metadata?: Pick<Metadata, "spin">;
}

/**
 * A table's column of angles, whose numbers are `origin + scale * radians`.
 *
 * @inline
 */
export interface TableAngle {
  readonly name: string;
  readonly origin: number;
  readonly scale: number;
}

/** Positions on the sphere, in the file's order. */
export interface PointsDocument {
  readonly kind: "points";
  readonly points: Points;
  readonly metadata: Metadata;
  /** The line of a text file, counted from 1, that each point came from. */
  readonly lines?: Uint32Array;
  /** How far the points may be from the true ones, if a text file gives them with few digits. */
  readonly rounding?: Rounding;
  /** How a table gave its two angles, if not as theta and phi in radians. It serves messages. */
  readonly angles?: readonly [theta: TableAngle, phi: TableAngle];
}

/** Values at positions on the sphere, in the file's order. A missing value is NaN. */
export interface SamplesDocument<Buffer extends ArrayBufferLike = ArrayBufferLike> extends Signals<Buffer> {
  readonly kind: "samples";
  readonly points: Points;
  /** How much each point counts in a fit: 0 or more. Read only on request, and never written. */
  readonly weights?: Float64Array;
  /**
   * SOFA's Data.Delay, in samples, which the responses still lack: every point for the first receiver, then for the
   * next. Read only on request, and written only to SOFA.
   */
  readonly delays?: Float64Array;
  readonly metadata: Metadata;
  /** The line of a text file, counted from 1, that each point came from. */
  readonly lines?: Uint32Array;
  /** How far the points may be from the true ones, if a text file gives them with few digits. */
  readonly rounding?: Rounding;
  /** How a table gave its two angles, if not as theta and phi in radians. It serves messages. */
  readonly angles?: readonly [theta: TableAngle, phi: TableAngle];
}

/** Full sets of L² coefficients, with (l, m) at l² + l + m. */
export interface CoefficientsDocument<Buffer extends ArrayBufferLike = ArrayBufferLike> extends Signals<Buffer> {
  readonly kind: "coefficients";
  readonly metadata: Metadata & { readonly bandLimit: number };
  /** The line of a text file, counted from 1, that each coefficient came from. */
  readonly lines?: Uint32Array;
}

/** Anything that a format reads or writes. Built-in readers give values on an `ArrayBuffer`, as `Blob` needs. */
export type DataDocument<Buffer extends ArrayBufferLike = ArrayBufferLike> =
  GridDocument | PointsDocument | SamplesDocument<Buffer> | CoefficientsDocument<Buffer>;

/** The tag that tells documents apart. */
export type DocumentKind = DataDocument["kind"];
