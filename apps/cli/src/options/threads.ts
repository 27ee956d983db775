import { Option } from "commander";
import { wholeNumberFrom } from "./numbers.js";

export interface ThreadsOptions {
  readonly threads?: number;
}

/** `--threads N` */
export function threadsOption(): Option {
  return new Option(
    "--threads <n>",
    "the most threads to use; polarisation uses one (default: every core, if the work is large)",
  ).argParser(wholeNumberFrom(1));
}
