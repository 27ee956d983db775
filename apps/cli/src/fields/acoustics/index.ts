import { lazyFormat } from "../../io/lazy-format.js";
import { HDF5_SIGNATURE, hasSignature } from "../../io/source.js";
import { positiveNumber } from "../../options/values.js";
import type { FileFlag, Plugin } from "../../plugin.js";

/** The flags for reading SOFA files. */
const SOFA_FLAGS: readonly FileFlag[] = [
  {
    reads: ["samples", "points"],
    syntax: "--distance <metres>",
    help: "the sources to take from a SOFA file that has several distances",
    parse: positiveNumber,
    group: "SOFA files",
  },
  {
    reads: ["samples"],
    syntax: "--domain <domain>",
    help: "read a SOFA file as a complex signal for each frequency (the default), or a real one for each tap",
    choices: ["frequency", "time"],
    group: "SOFA files",
  },
];

/** Head-related transfer functions, in SOFA files. */
export const acoustics: Plugin = {
  commands: [{ name: "hrtf", load: async () => (await import("./hrtf.js")).hrtfCommand }],
  formats: [
    lazyFormat(
      {
        name: "sofa",
        extensions: [".sofa"],
        writes: ["samples"],
        flags: SOFA_FLAGS,
        detect: (head) => hasSignature(head, HDF5_SIGNATURE),
      },
      async () => (await import("@optisphere/formats/sofa")).sofaFormat,
    ),
  ],
};
