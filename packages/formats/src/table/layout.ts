import { excerpt, FormatError } from "../format-error.js";
import { type Role, roleOf, valueNames } from "./column-names.js";
import type { TableReadOptions } from "./options.js";
import { type SignalColumns, signalColumns } from "./signal-columns.js";

/** A column that says where a row belongs. */
export interface Key {
  readonly role: Role;
  readonly column: number;
}

/** What a table's columns mean. */
export interface Layout {
  readonly kind: "points" | "samples" | "coefficients";
  /** The north-south angle and the east-west one; or x, y and z; or l and m. */
  readonly keys: readonly Key[];
  readonly signals: SignalColumns;
  /** The column of the samples' weights. */
  readonly weight?: number;
}

/** The first that a header has are its keys. So in `lat,lon,elevation` and `lat,lon,x,y,z` the rest are values. */
const KEY_SETS: readonly (readonly Role[])[] = [
  ["theta", "phi"],
  ["latitude", "longitude"],
  ["elevation", "azimuth"],
  ...(["phi", "longitude", "azimuth"] as const).map((east): Role[] => ["colatitude", east]),
  ["theta", "longitude"],
  ["theta", "azimuth"],
  ["l", "m"],
  ["x", "y", "z"],
];

/** The name that leaves a column unread. */
export const SKIP = "skip";

/** The key columns of a header, or undefined if these cells are not a header. */
export function findKeys(header: readonly string[]): Key[] | undefined {
  const roles = header.map(roleOf);
  const found = KEY_SETS.find((set) => set.every((role) => roles.includes(role)));
  return found?.map((role) => ({ role, column: roles.indexOf(role) }));
}

/** The key columns of a header. It is refused if it has none, or has a name twice. */
export function requireKeys(header: readonly string[], line?: number): Key[] {
  const keys = findKeys(header);
  if (keys === undefined) {
    throw new FormatError(
      "Expected columns for a position (theta,phi or lat,lon or azimuth,elevation or x,y,z) or for l,m, " +
        `but found ${excerpt(header.join(","))}.`,
      { line },
    );
  }
  checkDistinct(header, line);
  return keys;
}

/** Works out the meaning of each column from the header, in any order and letter case. */
export function tableLayout(header: readonly string[], line?: number, options: TableReadOptions = {}): Layout {
  const keys = requireKeys(header, line);
  const names = valueNames(header);
  const others = [...header.keys()].filter(
    (column) => !isUnread(header[column]) && !keys.some((key) => key.column === column),
  );

  if (keys[0].role === "l") {
    if (others.length > 0) return { kind: "coefficients", keys, signals: signalColumns(names, others, line) };
    throw new FormatError("The header has l and m but no values. Expected l,m,re,im or l,m,value.", { line });
  }
  const weight = options.weights ? others.find((column) => names[column].toLowerCase() === "weight") : undefined;
  const values = withoutSecondPosition(header, others, options).filter((column) => column !== weight);
  return {
    kind: values.length === 0 ? "points" : "samples",
    keys,
    signals: signalColumns(names, values, line),
    weight,
  };
}

export function isUnread(name: string): boolean {
  return name === "" || name === SKIP;
}

/** Someone who converts angles in a spreadsheet keeps the old columns beside the new. They are no signals. */
function withoutSecondPosition(
  header: readonly string[],
  columns: number[],
  { onWarning }: TableReadOptions,
): number[] {
  const again = findKeys(columns.map((column) => header[column]));
  if (again === undefined || again[0].role === "l" || again[0].role === "x") return columns;
  const spare = again.map((key) => columns[key.column]);
  onWarning?.(
    `The position is given twice. Columns ${spare.map((c) => excerpt(header[c])).join(" and ")} were left out.`,
  );
  return columns.filter((column) => !spare.includes(column));
}

function checkDistinct(header: readonly string[], line?: number): void {
  const seen = new Set<string>();
  for (const name of header.filter((cell) => !isUnread(cell))) {
    if (seen.has(name.toLowerCase())) {
      throw new FormatError(`Two columns are named ${excerpt(name)}. Rename or remove one.`, { line });
    }
    seen.add(name.toLowerCase());
  }
}

/** Whether columns of these names hold coefficients. */
export function isIndexed(names: readonly string[]): boolean {
  return findKeys(names)?.[0].role === "l";
}
