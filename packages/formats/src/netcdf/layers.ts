// The choice of a time and a level. Times follow section 4.4 of the CF conventions.
import { excerpt, FormatError } from "../format-error.js";
import type { Dataset, Variable } from "./dataset.js";
import type { NetcdfReadOptions } from "./options.js";
import { readWhole } from "./unpack.js";

/** The places to read along a dimension that is not one of position, counted from 0. */
export interface Layers {
  readonly option: "time" | "level";
  readonly indices: readonly number[];
  /** Each place's date, or its coordinate with the unit, or else its number. */
  readonly labels: readonly string[];
}

const MAX_LAYERS = 2 ** 20;
const MILLISECONDS: Readonly<Record<string, number>> = { d: 864e5, h: 36e5, min: 6e4, s: 1e3 };
const SINCE =
  /^(d|h|min|s)(?:ay|our|r|ute|econd|ec)?s? since (\d{4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?):(\d\d?)(?::(\d\d?(?:\.\d*)?))?)? ?(?:Z|UTC|\+00:?00)?$/;
const FIRST_GREGORIAN_YEAR = 1583;

/** A time as an ISO date, if its calendar is the everyday one. */
function dateOf(value: number, units: string, calendar = "standard"): string | undefined {
  const match = SINCE.exec(units);
  if (match === null || !/^(?:standard|(?:proleptic_)?gregorian)$/i.test(calendar)) return undefined;
  const [year, month, day, hour, minute, second] = match.slice(2).map((part) => Number(part ?? 0));
  const time = Date.UTC(year, month - 1, day, hour, minute) + 1e3 * second + value * MILLISECONDS[match[1]];
  const date = new Date(1e3 * Math.round(time / 1e3));
  if (!(Math.min(year, date.getUTCFullYear()) >= FIRST_GREGORIAN_YEAR)) return undefined;
  return date.toISOString().replace(/(?:T00:00:00)?\.000Z$/, "");
}

function labelsOf(coordinate: Variable | undefined, length: number): string[] {
  if (coordinate === undefined) return Array.from({ length }, (_, i) => String(i + 1));
  const [units = "", calendar] = [coordinate.text("units"), coordinate.text("calendar")];
  return Array.from(readWhole(coordinate), (value) => dateOf(value, units, calendar) ?? `${value} ${units}`.trim());
}

function indicesOf(option: Layers["option"], choice: number | string, labels: readonly string[]): number[] {
  const all = labels.map((_, i) => i);
  if (choice === "all") return all;
  const isNumber = /^\d+$/.test(String(choice));
  const found = all.filter((i) => (isNumber ? i + 1 === Number(choice) : labels[i].startsWith(String(choice))));
  if (found.length === 1) return found;
  throw new FormatError(
    `${found.length || "None"} of the file's ${labels.length} ${option}s match ${excerpt(String(choice))}. ` +
      `They run from ${excerpt(labels[0])} to ${excerpt(labels[labels.length - 1])}.`,
    { setting: [option, `with a number from 1 to ${labels.length}`] },
  );
}

/** What the options choose along one of a variable's dimensions. It warns if they leave the choice open. */
export function chooseLayers(dataset: Dataset, dimension: string, length: number, options: NetcdfReadOptions): Layers {
  if (length > MAX_LAYERS) {
    throw new FormatError(
      `${excerpt(dimension)} has ${length} steps, over the limit of ${MAX_LAYERS}. Split the file.`,
    );
  }
  const coordinate = dataset.variables.find(
    ({ name, shape }) => name === dimension && shape.length === 1 && shape[0] === length,
  );
  const isTime =
    /^t$|time/i.test(dimension) || coordinate?.text("axis") === "T" || / since /.test(coordinate?.text("units") ?? "");
  const option = isTime ? "time" : "level";
  const labels = labelsOf(coordinate, length);
  const choice = options[option];
  if (choice === undefined && length > 1) {
    options.onWarning?.(
      `${excerpt(dimension)} has ${length} steps, and the first is read: ${excerpt(labels[0])}. ` +
        `Choose one with --${option} (in the library, \`${option}\`), from 1 to ${length}.`,
    );
  }
  return { option, indices: indicesOf(option, choice ?? 1, labels), labels };
}
