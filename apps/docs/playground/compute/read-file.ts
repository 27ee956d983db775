import { type CoefficientsDocument, csvFormat, jsonFormat, type SamplesDocument } from "@optisphere/formats";
import { counted, nameOfRow, splitSignals } from "@optisphere/workflows/documents/engine";
import { LIMITS } from "../limits.js";
import type { AnalysisRequest, Reading, TableOptions } from "../protocol.js";
import { withControls } from "./voice.js";

type Table = SamplesDocument | CoefficientsDocument;

/** One signal of a file, and how it was read. */
export interface OpenFile extends Reading {
  readonly table: Table;
  readonly warnings: readonly string[];
  /** The flags that read the file in the same way. */
  readonly flags: readonly string[];
}

const NO_VALUES =
  "The file has points but no values. Download the points as CSV, and add a column named value with your measurements.";
const ROWS_NAMED = 5;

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

function checkIsText(name: string): void {
  if (/\.(?:xls[xmb]?|ods|numbers)$/i.test(name)) {
    throw new Error(
      "This is a spreadsheet's own format. In the spreadsheet, save the sheet as CSV, and drop that here.",
    );
  }
  if (/\.(?:fits|nc|nii|sofa|npy|gz|zip)$/i.test(name)) {
    throw new Error("The playground reads text tables and JSON. Save the values as CSV, or use the command line.");
  }
}

function flagsOf({ convention, hashRows, ...others }: TableOptions): string[] {
  const given = Object.entries({ ...others, from: convention }).filter(([, value]) => value !== undefined);
  return [...given.map(([name, value]) => `--${name}=${value}`), ...(hashRows ? ["--hash-rows"] : [])];
}

/** `head` is the start of the file, or the names that replace its header. */
function describeSamples(table: SamplesDocument, head: string): Reading["facts"] {
  const { points, angles, values, weights, complex } = table;
  const skipped = [...points.theta.keys()].filter(
    (row) => Number.isNaN(values[complex ? 2 * row : row]) || weights?.[row] === 0,
  );
  const named = skipped.slice(0, ROWS_NAMED).map((row) => nameOfRow(table, row));
  const position = angles
    ? angles.map(({ name, scale }) => `${name} in ${Math.abs(scale) === 1 ? "radians" : "degrees"}`).join(", ")
    : /theta|θ/i.test(head)
      ? "theta in radians, phi in radians"
      : "x, y, z";
  const more = skipped.length > ROWS_NAMED ? ", …" : "";
  return [
    ["Rows", `${points.theta.length}${weights ? ", with weights" : ""}`],
    [
      "Rows skipped",
      skipped.length > 0
        ? `${counted(skipped.length, "row")} with no value or weight: ${named.join(", ")}${more}`
        : "None",
    ],
    ["Position", position],
  ];
}

/** Reads samples or coefficients. Unless a column is chosen it keeps `value`, or else the first that is no id or time. */
export async function readFile({ file, name, options, column }: AnalysisRequest): Promise<OpenFile> {
  checkIsText(name);
  checkSize("The file's size in megabytes", Math.ceil(file.size / 1e5) / 10, LIMITS.fileMegabytes);
  if (options.missing?.some(Number.isNaN))
    throw new Error("“Marks of missing values” takes numbers, such as -9999,99.");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const head = bytes.subarray(0, 2 ** 14);
  const heard: string[] = [];
  const format = jsonFormat.detect(head) ? jsonFormat : csvFormat;
  const whole = await format.read([bytes], { ...options, weights: true, onWarning: (text) => heard.push(text) });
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
  const ofLabels = heard.find((text) => /looks? like (?:an id|ids)/.test(text));
  const isLabel = (heading: string): boolean => Boolean(ofLabels?.includes(`"${heading}"`));
  const chosen =
    names.find((heading) => heading === column) ??
    names.find((heading) => heading.toLowerCase() === "value") ??
    names.find((heading) => !isLabel(heading)) ??
    names[0];
  const table = { ...whole, values: splitSignals(whole)[names.indexOf(chosen)], signals: 1, names: undefined };
  checkMagnitude(table.values);

  const withoutLabels = isLabel(chosen) ? undefined : ofLabels?.match(/`columns: ([^`]*)`/)?.[1].split(",");
  const others = names.filter((heading) => heading !== chosen);
  // The command line would take these for polarisation.
  const isStokes = names.filter((heading) => /^[queb]$/i.test(heading)).length > 1;
  const facts: Reading["facts"] =
    table.kind === "samples"
      ? describeSamples(table, options.columns?.join() ?? new TextDecoder().decode(head).replaceAll("\0", ""))
      : [["Coefficients", `In the convention ${metadata.convention ?? options.convention ?? "complex"}`]];
  return {
    table,
    names,
    facts: [...facts, ["Values", others.length > 0 ? `${chosen} (not used: ${others.join(", ")})` : chosen]],
    warnings: heard.filter((text) => text !== ofLabels).map(withControls),
    flags: [...flagsOf({ ...options, columns: withoutLabels ?? options.columns }), ...(isStokes ? ["--spin=0"] : [])],
  };
}
