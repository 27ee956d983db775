// From the bytes of a user's file to one signal.
import {
  builtInFormats,
  type CoefficientsDocument,
  type DataDocument,
  formatForName,
  jsonFormat,
  type SamplesDocument,
} from "@optisphere/formats";
import { outlineTable, type TableOutline } from "@optisphere/formats/engine";
import { splitSignals } from "@optisphere/workflows/documents/engine";
import { LIMITS } from "../limits.js";
import type { AnalysisRequest, TableOptions } from "../protocol.js";

/** One signal of a file. */
export interface ChosenSignal {
  readonly table: SamplesDocument | CoefficientsDocument;
  /** The names of all the file's signals, and of this one. */
  readonly names: readonly string[];
  readonly name: string;
  /** The flags that read the file in the same way. */
  readonly flags: readonly string[];
  /** Whether those flags read the other signals too. */
  readonly readsOthers: boolean;
}

const NO_VALUES =
  "The file has points but no values. Download the points as CSV, and add a column named value with your measurements.";
const LARGE_FORMATS = /\.(?:fits?|nc4?|grd|nii|sofa|gz|zip)$/i;
const OTHER_FORMAT = "The playground reads text tables and JSON. Save the values as CSV, or use the command line.";
/** A longer list of columns would bury the command that is shown. */
const LISTED_COLUMNS = 24;

function checkSize(what: string, size: number, limit: number): void {
  if (size <= limit) return;
  throw new RangeError(`${what} is ${size}, and the playground takes at most ${limit}. Use the command line.`);
}

/** Errors and spectra square the values, which must neither overflow nor vanish. */
function checkMagnitude(values: Float64Array): void {
  if (values.every(Number.isNaN)) throw new Error("Every value in the file is missing. Expected at least one number.");
  const size = values.reduce((largest, value) => Math.max(largest, Math.abs(value) || 0), 0);
  if (size === 0 || Math.abs(Math.log10(size)) <= 100) return;
  throw new RangeError(`The largest value has size ${size}. Expected 1e-100 to 1e100, so use another unit.`);
}

function checkIsNoSpreadsheet(name: string): void {
  if (/\.(?:xls[xmb]?|ods|numbers)$/i.test(name)) {
    throw new Error(
      "This is a spreadsheet's own format. In the spreadsheet, save the sheet as CSV, and drop that here.",
    );
  }
}

/** Reads a table, or JSON, which has no columns. */
export async function readFile(
  { file, name, options }: AnalysisRequest,
  onWarning: (text: string) => void,
): Promise<TableOutline> {
  checkIsNoSpreadsheet(name);
  const named = formatForName(name, builtInFormats)?.name;
  if (LARGE_FORMATS.test(name) || (named && !["csv", "tsv", "json"].includes(named))) throw new Error(OTHER_FORMAT);
  checkSize("The file's size in megabytes", Math.ceil(file.size / 1e5) / 10, LIMITS.fileMegabytes);
  if (options.missing?.some(Number.isNaN)) {
    throw new Error("“Marks of missing values” takes numbers, such as -9999,99.");
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!jsonFormat.detect(bytes.subarray(0, 2 ** 14)))
    return outlineTable(bytes, { ...options, weights: true, onWarning });
  const { convention, encoding } = options;
  return { document: await jsonFormat.read([bytes], { convention, encoding, onWarning }), columns: [], skipped: [] };
}

function flagsOf({ convention, hashRows, ...others }: TableOptions): string[] {
  const given = Object.entries({ ...others, from: convention }).filter(([, value]) => value !== undefined);
  return [...given.map(([name, value]) => `--${name}=${value}`), ...(hashRows ? ["--hash-rows"] : [])];
}

/** The signal that was asked for, or else `value`, or else the first that is no id or time. */
export function chooseSignal(
  whole: DataDocument,
  columns: TableOutline["columns"],
  { options, column = "" }: AnalysisRequest,
): ChosenSignal {
  if (whole.kind !== "samples" && whole.kind !== "coefficients") throw new Error(NO_VALUES);
  const { signals, metadata } = whole;
  if (metadata.spin) {
    throw new Error(`The file has spin ${metadata.spin}, and the playground takes spin 0 only. Use the command line.`);
  }
  if (whole.kind === "samples") checkSize("The number of samples", whole.points.theta.length, LIMITS.fileSamples);
  else checkSize("The file's band limit", whole.metadata.bandLimit, LIMITS.fileBandLimit);

  const names = Array.from(
    { length: signals },
    (_, i) => whole.names?.[i] || (signals > 1 ? `signal${i + 1}` : "value"),
  );
  const labels = new Set(columns.filter(({ isLabel }) => isLabel).map(({ signal }) => signal));
  const [chosen = 0] = [
    names.indexOf(column),
    names.findIndex((name) => name.toLowerCase() === "value"),
    names.findIndex((_, signal) => !labels.has(signal)),
  ].filter((signal) => signal >= 0);
  const table = { ...whole, values: splitSignals(whole)[chosen], signals: 1, names: undefined };
  checkMagnitude(table.values);

  const skipsOthers = signals > 1 && columns.length > 0 && columns.length <= LISTED_COLUMNS;
  const readsOthers = signals > 1 && !skipsOthers;
  const alone = columns.map(({ name, signal = chosen }) => (signal === chosen ? name : "skip"));
  // The command line would take these for polarisation.
  const isStokes = readsOthers && names.filter((name) => /^[queb]$/i.test(name)).length > 1;
  const flags = [...flagsOf(skipsOthers ? { ...options, columns: alone } : options), ...(isStokes ? ["--spin=0"] : [])];
  return { table, names, name: names[chosen], flags, readsOthers };
}
