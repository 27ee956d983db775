import { type CommonWriteOptions, type OptionTypes, TEXT_READ_OPTIONS, type TextReadOptions } from "../options.js";

/** Options for reading a text table. */
export interface TableReadOptions extends TextReadOptions {
  /** Read a column named `weight`, beside a table's other values, as the samples' weights and not as a signal. */
  readonly weights?: boolean;
  /** The unit of a table's angles, where its header gives none. */
  readonly angles?: "degrees" | "radians";
  /** A table's decimal mark. The other one then groups thousands. By default the numbers themselves show it. */
  readonly decimal?: "point" | "comma";
  /** A table's column names, in place of an absent or unknown header. A column named `skip` is not read. */
  readonly columns?: readonly string[];
  /** Numbers that stand for a missing sample in a table, such as −9999. */
  readonly missing?: readonly number[];
  /** Read a line that starts with `#` as a row, if it is shaped like one. By default it is a comment. */
  readonly hashRows?: boolean;
}

export const TABLE_READ_OPTIONS: OptionTypes<TableReadOptions> = {
  ...TEXT_READ_OPTIONS,
  weights: "boolean",
  angles: ["degrees", "radians"],
  decimal: ["point", "comma"],
  columns: "strings",
  missing: "numbers",
  hashRows: "boolean",
};

/** Options for writing a table. */
export interface TableWriteOptions extends CommonWriteOptions {
  /** How a table gives positions. The default is `theta-phi`, in radians; the other angles are in degrees. */
  readonly coordinates?: "theta-phi" | "lat-lon" | "azimuth-elevation" | "xyz";
}

export const TABLE_WRITE_OPTIONS: OptionTypes<TableWriteOptions> = {
  coordinates: ["theta-phi", "lat-lon", "azimuth-elevation", "xyz"],
};
