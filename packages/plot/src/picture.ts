/** A position in pixels: x to the right and y down from the top left corner. */
export type Point = readonly [x: number, y: number];

/** Polylines that are filled (by the non-zero rule), stroked (with round joins and caps), or both. */
export interface PathShape {
  readonly kind: "path";
  readonly lines: readonly (readonly Point[])[];
  /** A CSS colour. */
  readonly fill?: string;
  /** A CSS colour. A line is stroked as a loop only if it ends at its first point. */
  readonly stroke?: string;
  /** In pixels; the default is 1. */
  readonly strokeWidth?: number;
}

/** One line of plain text. */
export interface TextShape {
  readonly kind: "text";
  readonly text: string;
  /** The point of the baseline that `anchor` names. */
  readonly at: Point;
  readonly anchor: "start" | "middle" | "end";
  /** The font size in pixels. */
  readonly size: number;
  /** A CSS colour. */
  readonly fill: string;
  /** The CSS colour of a rim that keeps the text legible on any background. */
  readonly halo?: string;
}

/** A block of pixels, drawn one for one. */
export interface ImageShape {
  readonly kind: "image";
  /** The top left corner, in whole pixels. */
  readonly at: Point;
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha (not premultiplied), row by row from the top. */
  readonly pixels: Uint8ClampedArray;
}

/** Anything that a renderer can draw. */
export type Shape = PathShape | TextShape | ImageShape;

/** A picture as plain data, in no file format yet: shapes drawn in order on white. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

/** Colours that all pictures share. */
export const INK = "#1f2933";
export const MUTED_INK = "#52606d";
