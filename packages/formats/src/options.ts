import type { DocumentKind } from "./document.js";

/** The read options that are no one format's own. */
export interface CommonReadOptions {
  /** Refuse a file that holds more numbers than this. The default, 2²⁸, is 2 GiB of doubles; for tables it is 7e7. */
  readonly maxNumbers?: number;
  /** The convention of coefficients in a file that does not state its own. */
  readonly convention?: string;
  /** The kinds of document that the caller can use. A format whose files do not say what they hold reads them so. */
  readonly kinds?: readonly DocumentKind[];
  /** Told of anything that was assumed, skipped or repaired. */
  readonly onWarning?: (message: string) => void;
}

/** The write options that are no one format's own. */
export interface CommonWriteOptions {
  /** Told of an option that is not known, and of an `antipodal` that an array cannot hold. */
  readonly onWarning?: (message: string) => void;
}

/** Options for reading any text file. */
export interface TextReadOptions extends CommonReadOptions {
  /** The code page of a text file that has no byte-order mark and is not UTF-8, such as `windows-1251`. */
  readonly encoding?: string;
}

/** The type of an option, as data. A list gives the strings to choose from. */
export type OptionType =
  "boolean" | "number" | "string" | "number or string" | "numbers" | "strings" | readonly string[];

/** How a format declares an option whose values have this type. */
export type OptionTypeOf<Value> = [Value] extends [boolean]
  ? "boolean"
  : [Value] extends [number]
    ? "number"
    : [Value] extends [string]
      ? string extends Value
        ? "string"
        : readonly Value[]
      : [Value] extends [readonly number[]]
        ? "numbers"
        : [Value] extends [readonly string[]]
          ? "strings"
          : "number or string";

/**
 * The name and type of each of a format's own options. The compiler holds it to the interface `Options`.
 *
 * @example
 * const readOptions: OptionTypes<{ scale?: number; axis?: "x" | "y" }> = { scale: "number", axis: ["x", "y"] };
 */
export type OptionTypes<Options> = {
  readonly [Name in Exclude<keyof Options, keyof CommonReadOptions>]: OptionTypeOf<NonNullable<Options[Name]>>;
};

export const TEXT_READ_OPTIONS: OptionTypes<TextReadOptions> = { encoding: "string" };
