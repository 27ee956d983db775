import {
  cofFormat,
  grgsFormat,
  icgemFormat,
  igrfFormat,
  shcFormat,
  shmFormat,
  shtoolsFormat,
} from "@optisphere/formats";
import { positiveNumber } from "../../options/values.js";
import type { FileFlag, Plugin } from "../../plugin.js";

const group = "Models of planets";

const EPOCH: FileFlag = {
  reads: ["coefficients"],
  syntax: "--epoch <date>",
  help: "when to take a model that changes with time: 2014-10-01, or the year 2014.75",
  group,
};

const HEADER_FLAGS: readonly FileFlag[] = [
  { syntax: "--gm <m³/s²>", help: "GM for a .gfc header (default: the input's)", parse: positiveNumber },
  { syntax: "--reference-radius <metres>", help: "the radius for a .gfc header", parse: positiveNumber },
  { syntax: "--model-name <name>", help: "the model's name for a .gfc header" },
  {
    syntax: "--tide-system <name>",
    help: "the tide system for a .gfc header",
    choices: ["tide_free", "zero_tide", "mean_tide", "unknown"],
  },
].map((flag) => ({ ...flag, writes: ["coefficients"], group }));

/** Models of planets' gravity, magnetism and shape. */
export const geodesy: Plugin = {
  commands: [{ name: "difference", load: async () => (await import("./difference.js")).differenceCommand }],
  formats: [
    { ...icgemFormat, flags: [EPOCH, ...HEADER_FLAGS] },
    { ...shcFormat, flags: [EPOCH] },
    { ...igrfFormat, flags: [EPOCH] },
    { ...cofFormat, flags: [EPOCH] },
    { ...shmFormat, flags: [EPOCH] },
    { ...grgsFormat, flags: [EPOCH] },
    { ...shtoolsFormat, flags: HEADER_FLAGS },
  ],
};
