import { Option } from "commander";
import type { FileFlag } from "./files.js";
import { nameList } from "./lists.js";

/** What a NumPy array cannot say for itself. */
export const ARRAY_FLAGS: readonly FileFlag[] = [
  {
    reads: ["points", "samples"],
    formats: ["npy"],
    option: (): Option =>
      new Option("--holds <kind>", "what an .npy array holds, if its shape is ambiguous").choices([
        "samples",
        "coefficients",
      ]),
  },
  {
    reads: ["samples", "coefficients"],
    formats: ["npy"],
    option: (): Option =>
      new Option("--signal-names <list>", "names for an .npy array's signals, such as Q,U or T,E,B").argParser(
        nameList,
      ),
  },
];
