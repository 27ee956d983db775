import { Option } from "commander";
import type { FileFlag } from "./files.js";
import { positiveNumber } from "./numbers.js";

const TIDE_SYSTEMS = ["tide_free", "zero_tide", "mean_tide", "unknown"];

function headerFlag(option: () => Option): FileFlag {
  return { writes: ["coefficients"], formats: ["icgem", "shtools"], option };
}

/** The date at which a planet's model is read, and the header of a written one. */
export const GEODESY_FLAGS: readonly FileFlag[] = [
  {
    reads: ["coefficients"],
    formats: ["icgem", "shc", "igrf"],
    option: (): Option =>
      new Option("--epoch <date>", "when to take a model that changes with time: 2014-10-01, or the year 2014.75"),
  },
  headerFlag(() => new Option("--gm <m³/s²>", "GM for a .gfc header (default: the input's)").argParser(positiveNumber)),
  headerFlag(() => new Option("--reference-radius <metres>", "the radius for a .gfc header").argParser(positiveNumber)),
  headerFlag(() => new Option("--model-name <name>", "the model's name for a .gfc header")),
  headerFlag(() => new Option("--tide-system <name>", "the tide system for a .gfc header").choices(TIDE_SYSTEMS)),
];
