import { Option } from "commander";

/** The value of {@link outputOption}. */
export interface OutputOptions {
  readonly output?: string;
}

/** `-o FILE`, for `prepareOutput`. */
export function outputOption(): Option {
  return new Option(
    "-o, --output <file>",
    "write to a file, in the format of its extension (default: CSV on standard output)",
  );
}
