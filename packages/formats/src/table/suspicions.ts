// Warnings of tables that can be read, but probably do not mean what they say.
import { excerpt } from "../format-error.js";
import { parseColumnName } from "./column-names.js";
import { type Layout, SKIP } from "./layout.js";
import type { TableReadOptions } from "./options.js";
import type { Table } from "./table.js";

const LABEL_NAME =
  /^(?:#|id|index|idx|n[or]\.?|num(?:ber)?|row|station|site|sample|point|trial|run|name|label|.+[ _.-](?:id|no|nr|number)|(?:date[ _-]?)?time(?:[ _-]?stamp)?|date|year|month|day|hour|epoch|utc|m?jd)$/i;
/** Fewer rows count up, or add up, by chance. */
const FEWEST_ROWS = 5;
const MAX_ADVICE_LENGTH = 400;

const NINES = [99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99999, 99999.9, 999999, 9999999, 9.99e8];
const LIMITS = [32767, 32768, 65535, 2 ** 31, 1e20, 1e30, 1e32, 1e34, 1e35, 1e36, 1e37, 1e38, 3.4e38, 3.40282e38];
/** The sizes of the usual markers, in single precision. */
const MARKERS = /* @__PURE__ */ new Set([...NINES, ...LIMITS, 3.4028235e38].map(Math.fround));

/** Whether a column's name is that of an id or a time. */
export function isLabelName(name: string): boolean {
  return name.length < 100 && (LABEL_NAME.test(parseColumnName(name).bare) || /[a-z]I[dD]$/.test(name));
}

/** Warns of fill values, a row of sums, ids and times among the signals, and angles under the names x, y, z. */
export function warnOfSuspicions(table: Table, layout: Layout, { onWarning }: TableReadOptions): void {
  if (onWarning === undefined) return;
  const checks =
    layout.kind === "coefficients" ? [labelWarning] : [anglesAsVectors, labelWarning, fillValues, summaryRow];
  for (const check of checks) {
    const warning = check(table, layout);
    if (warning !== undefined) onWarning(warning);
  }
}

/** A column's name as an entry of the option `columns`, which a command line splits at commas. */
export function listedName(name: string): string {
  return name.replace(/[,`]/g, " ") || SKIP;
}

/** The setting that gives some columns other names. */
function renaming({ header, typedHeader = header }: Table, changes: ReadonlyMap<number, string>): string {
  const names = typedHeader.map((name, column) => changes.get(column) ?? listedName(name)).join();
  return names.length > MAX_ADVICE_LENGTH ? "`columns`" : `\`columns: ${names}\``;
}

function extent(values: Float64Array, include?: (value: number) => boolean): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (include && !include(value)) continue;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}

function largestSize(values: Float64Array): number {
  return Math.max(...extent(values).map(Math.abs));
}

/** The signals' columns that look like ids or times, unless all do. */
export function labelColumns({ header, columns, lines }: Table, { keys, signals }: Layout): number[] {
  if (signals.complex || signals.columns.length < 2) return [];
  const countsRows = (values: Float64Array): boolean =>
    lines.length >= FEWEST_ROWS && Number.isInteger(values[0]) && values.every((n, row) => n === values[0] + row);
  // Counting up is no sign by itself: an id comes before the position, or stands beside the column called value.
  const hasValue = header.some((name) => name.toLowerCase() === "value");
  const mayCount = (column: number): boolean =>
    !/^value/i.test(header[column]) && (hasValue || column < keys[0].column);
  const found = signals.columns
    .flat()
    .filter((column) => isLabelName(header[column]) || (mayCount(column) && countsRows(columns[column])));
  return found.length === signals.columns.length ? [] : found;
}

export function labelWarning(table: Table, layout: Layout): string | undefined {
  const found = labelColumns(table, layout);
  if (found.length === 0) return undefined;
  const named = found.slice(0, 3).map((column) => excerpt(table.header[column]));
  const setting = renaming(table, new Map(found.map((column) => [column, SKIP])));
  return found.length === 1
    ? `Column ${named[0]} looks like an id or a time, but was read as a signal. To leave it out, set ${setting}.`
    : `Columns ${named.join(", ")} look like ids or times, but were read as signals. To leave them out, set ${setting}.`;
}

function fillValues({ columns, lines }: Table, { signals }: Layout): string | undefined {
  const isMarker = (value: number): boolean => MARKERS.has(Math.fround(Math.abs(value)));
  const found = new Set<number>();
  let [count, first] = [0, Infinity];
  for (const column of signals.columns.flat()) {
    const values = columns[column];
    if (!extent(values).some(isMarker)) continue;
    const [least, greatest] = extent(values, (value) => !isMarker(value));
    if (least > greatest) continue;
    values.forEach((value, row) => {
      // 99 is an ordinary number, unless it is far from all others.
      const margin = (Math.abs(value) < 100 ? 2 : 0.1) * (greatest - least);
      if (!(value < least - margin || value > greatest + margin)) return;
      found.add(value);
      [count, first] = [count + 1, Math.min(first, lines[row])];
    });
  }
  if (count === 0) return undefined;
  const markers = [...found].slice(0, 10);
  return (
    `line ${first}: ${markers.join(" or ")} stands apart from the other values${count > 1 ? `, in ${count} cells` : ""}, ` +
    `and was read as a measurement. If it marks a gap, set \`missing: ${markers.join()}\`.`
  );
}

function summaryRow({ columns, lines }: Table, { keys, signals }: Layout): string | undefined {
  const last = lines.length - 1;
  if (last < FEWEST_ROWS || signals.columns.length === 0) return undefined;
  const matches = (column: number, divisor: number): boolean => {
    const above = columns[column].subarray(0, last);
    let sum = 0;
    for (let row = 0; row < last; row++) sum += above[row] || 0;
    const value = columns[column][last];
    // Terms that cancel, as on a symmetric grid, match a small last value by chance.
    const floor = divisor === 1 ? 1 : 1e-6;
    return Math.abs(sum / divisor - value) <= 1e-3 * Math.abs(value) && Math.abs(value) > floor * largestSize(above);
  };
  const values = signals.columns.flat();
  const isSum = values.filter((column) => matches(column, 1)).length >= values.length / 2;
  if (!isSum && ![...keys.map(({ column }) => column), ...values].every((column) => matches(column, last))) {
    return undefined;
  }
  return (
    `line ${lines[last]}: The last row holds the ${isSum ? "total" : "mean"} of those above, and was read as a ` +
    "measurement. If it is none, remove it."
  );
}

function anglesAsVectors(table: Table, { keys, kind }: Layout): string | undefined {
  if (keys.length !== 3) return undefined;
  const [x, y, z] = keys.map(({ column }) => table.columns[column]);
  const [wide, high] = [largestSize(x), largestSize(y)];
  const reach = Math.max(wide, high);
  if (reach <= Math.PI || reach > 360 || Math.min(wide, high) > 90) return undefined;
  const [shortest, longest] = extent(x.map((_, row) => Math.hypot(x[row], y[row], z[row])));
  // Great heights that vary little make the lengths alike.
  if (longest <= 1.1 * shortest && !(longest > shortest && z.every((height) => height > 360))) return undefined;
  const names = [...(high > 90 ? ["lat", "lon"] : ["lon", "lat"]), kind === "points" ? "value" : SKIP];
  const setting = renaming(table, new Map(keys.map(({ column }, i) => [column, names[i]])));
  const [from, to] = [shortest, longest].map((length) => Number(length.toPrecision(4)));
  return (
    `x, y and z were read as a vector, but its lengths differ, from ${from} to ${to}. ` +
    `If they are longitude, latitude and height, set ${setting}.`
  );
}
