import { checkNumberCount } from "../bytes/limits.js";
import { excerpt, FormatError } from "../format-error.js";
import type { NetcdfFile } from "../hdf5/netcdf-file.js";
import type { SofaReadOptions } from "./options.js";
import { unitSize } from "./units.js";

/** What kind of data a SOFA file holds, and its dimensions M, R and N. */
export interface Header {
  readonly convention: string;
  /** Whether the convention is one for a head's two ears in a free field. */
  readonly isHead: boolean;
  readonly dataType: "FIR" | "TF";
  readonly measurements: number;
  readonly receivers: number;
  readonly length: number;
}

/** Two ears with 1024 taps at every 2°, or with 256 at every degree. */
const MAX_NUMBERS = 2 ** 25;
/** For measurements, and for receivers × length: each costs more than a number does. */
const MAX_COUNT = 2 ** 18;

/** Refuses HDF5 that is not SOFA, and SOFA of another kind or too large a size. */
export function readHeader(file: NetcdfFile, options: SofaReadOptions): Header {
  if (file.text("Conventions") !== "SOFA") {
    throw new FormatError('The file is HDF5 but not SOFA: its attribute Conventions is not "SOFA". Export it as SOFA.');
  }
  const dataType = file.text("DataType") ?? "";
  if (dataType !== "FIR" && dataType !== "TF") {
    throw new FormatError(
      `The file has the DataType ${excerpt(dataType)}. Expected FIR or TF: convert it to SimpleFreeFieldHRIR.`,
    );
  }
  const data = dataType === "FIR" ? "Data.IR" : "Data.Real";
  const shape = file.shape(data);
  if (shape.length !== 3 || shape.includes(0)) {
    throw new FormatError(`${data} has shape ${shape.join(" × ")}. Expected M × R × N, each 1 or more.`);
  }
  if (dataType === "TF" && file.shape("Data.Imag").join() !== shape.join()) {
    throw new FormatError(`Data.Imag has shape ${file.shape("Data.Imag").join(" × ")}. Expected ${shape.join(" × ")}.`);
  }
  const [measurements, receivers, length] = shape;
  checkSize(measurements, receivers * length * (dataType === "TF" ? 2 : 1), options);
  const convention = file.text("SOFAConventions") ?? "";
  return {
    convention,
    isHead: /^(Simple)?FreeField(HR|TF)/.test(convention),
    dataType,
    measurements,
    receivers,
    length,
  };
}

/** Refuses this many measurements of this many numbers each, if that is over a limit. */
export function checkSize(
  measurements: number,
  each: number,
  { maxNumbers = MAX_NUMBERS }: SofaReadOptions = {},
): void {
  if (Math.max(measurements, each) > MAX_COUNT || measurements * each > MAX_NUMBERS) {
    throw new FormatError(
      `${measurements} directions of ${each} numbers each are over the limit for SOFA: ${MAX_COUNT} of either, ` +
        `and ${MAX_NUMBERS} numbers in all. Use fewer directions or shorter responses.`,
    );
  }
  checkNumberCount(measurements * each, { maxNumbers });
}

/** The sample rate of impulse responses, in hertz. */
export function readSampleRate(file: NetcdfFile, { measurements }: Header): number {
  const name = "Data.SamplingRate";
  const rates = readVariable(file, name, [[1], [measurements], [1, 1], [measurements, 1], []]);
  const other = rates.find((rate) => rate !== rates[0]);
  if (other !== undefined) throw new FormatError(`${name} has both ${rates[0]} and ${other}. Resample to one rate.`);
  const rate = rates[0] * unitSize(name, "hertz", file.text("Units", name));
  if (rate >= 1 && rate <= 1e12) return rate;
  throw new FormatError(`${name} is ${rate} Hz. Expected a rate such as 48000.`);
}

/** The frequencies of transfer functions, in hertz. */
export function readFrequencies(file: NetcdfFile, { length }: Header): Float64Array {
  const unit = unitSize("N", "hertz", file.text("Units", "N"));
  const frequencies = readVariable(file, "N", [[length]]).map((value) => value * unit);
  if (new Set(frequencies).size === length && frequencies.every((value) => value >= 0)) return frequencies;
  throw new FormatError("N has a negative or repeated value. Expected the frequency of each bin, in hertz.");
}

/** A small variable whose shape must be one of `shapes` and whose numbers must be finite. */
export function readVariable(file: NetcdfFile, name: string, shapes: readonly (readonly number[])[]): Float64Array {
  const shape = file.shape(name).join(" × ");
  const allowed = new Set(shapes.map((one) => one.join(" × ")));
  if (!allowed.has(shape)) {
    throw new FormatError(`${name} has shape ${shape || "()"}. Expected ${[...allowed].filter(Boolean).join(" or ")}.`);
  }
  const values = file.numbers(name);
  const index = values.findIndex((value) => !Number.isFinite(value));
  if (index >= 0) throw new FormatError(`${name} is ${values[index]} at index ${index}. Expected a finite number.`);
  return values;
}
