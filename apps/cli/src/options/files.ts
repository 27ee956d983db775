import type { DocumentKind, ReadOptions, WriteOptions } from "@optisphere/formats";
import type { Command, Option } from "commander";
import { SOFA_FLAGS } from "../acoustics/options.js";
import type { Context } from "../context.js";
import { COSMOLOGY_FILE_FLAGS } from "../cosmology/options.js";
import { DIFFUSION_FILE_FLAGS } from "../diffusion/options.js";
import { ARRAY_FLAGS } from "./arrays.js";
import { CONVENTION_FLAGS, type ConventionFlags } from "./conventions.js";
import { GEODESY_FLAGS } from "./geodesy.js";
import { TABLE_FLAGS } from "./tables.js";

/** The values of the file flags. A flag has the name of the library's option. */
export type FileOptions = ReadOptions & WriteOptions & ConventionFlags;

/** A flag that every command gets which reads, or writes, one of these kinds of document. */
export interface FileFlag {
  readonly reads?: readonly DocumentKind[];
  readonly writes?: readonly DocumentKind[];
  option(): Option;
}

const FILE_FLAGS: readonly FileFlag[] = [
  ...CONVENTION_FLAGS,
  ...TABLE_FLAGS,
  ...ARRAY_FLAGS,
  ...GEODESY_FLAGS,
  ...SOFA_FLAGS,
  ...COSMOLOGY_FILE_FLAGS,
  ...DIFFUSION_FILE_FLAGS,
];

const ANY: readonly DocumentKind[] = ["grid", "points", "samples", "coefficients"];
const COEFFICIENTS_ONLY = { reads: ["coefficients"], writes: ["coefficients"] } as const;

const TRAFFIC: Readonly<Record<string, Omit<FileFlag, "option">>> = {
  grid: { writes: ["grid", "points"] },
  forward: { reads: ["samples"], writes: ["coefficients"] },
  inverse: { reads: ["coefficients", "points"], writes: ["samples"] },
  evaluate: { reads: ["coefficients", "points"], writes: ["samples"] },
  fit: { reads: ["samples"], writes: ["coefficients"] },
  recover: { reads: ["samples"], writes: ["coefficients"] },
  convert: { reads: ANY, writes: ANY },
  spectrum: { reads: ["coefficients"] },
  filter: COEFFICIENTS_ONLY,
  rotate: COEFFICIENTS_ONLY,
  plot: { reads: ANY },
  inspect: { reads: ANY },
};

/** Gives a command the file flags that apply to it. Their values are in `context.files` when it runs. */
export function withFileOptions(context: Context, command: Command): Command {
  const traffic = TRAFFIC[command.name()] ?? {};
  const options = FILE_FLAGS.filter((flag) =>
    (["reads", "writes"] as const).some((way) => flag[way]?.some((kind) => traffic[way]?.includes(kind))),
  ).map((flag) => flag.option().helpGroup("File options:"));
  for (const option of options) command.addOption(option);
  return command.hook("preAction", () => {
    const given = options.map((option) => [option.attributeName(), command.getOptionValue(option.attributeName())]);
    Object.assign(context.files, Object.fromEntries(given.filter(([, value]) => value !== undefined)));
  });
}
