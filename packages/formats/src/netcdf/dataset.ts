// netCDF's data model, which the classic and the HDF5-based forms share.

/** How a number is stored. */
export interface NumberType {
  readonly kind: "float" | "signed" | "unsigned";
  readonly bytes: number;
}

/** The value of an attribute that is not text. */
export interface Numbers {
  readonly type: NumberType;
  readonly values: readonly number[];
}

/** A variable, or the file itself. */
export interface Attributed {
  text(attribute: string): string | undefined;
  numbers(attribute: string): Numbers | undefined;
}

/** A variable that holds numbers. */
export interface Variable extends Attributed {
  readonly name: string;
  readonly type: NumberType;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  /** The numbers of a box as they are stored, the last dimension fastest. Check the box's size first. */
  read(start: readonly number[], count: readonly number[]): Float64Array;
}

/** An open file. */
export interface Dataset extends Attributed {
  readonly variables: readonly Variable[];
}

/** How many numbers a shape holds. */
export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}
