import { Option } from "commander";
import type { FileFlag } from "../options/files.js";
import { positiveNumber } from "../options/numbers.js";

/** The flags for reading SOFA files. */
export const SOFA_FLAGS: readonly FileFlag[] = [
  {
    reads: ["samples", "points"],
    formats: ["sofa"],
    option: (): Option =>
      new Option("--distance <metres>", "the sources to take from a SOFA file that has several distances").argParser(
        positiveNumber,
      ),
  },
  {
    reads: ["samples"],
    formats: ["sofa"],
    option: (): Option =>
      new Option(
        "--domain <domain>",
        "read a SOFA file as a complex signal for each frequency (the default), or a real one for each tap",
      ).choices(["frequency", "time"]),
  },
];
