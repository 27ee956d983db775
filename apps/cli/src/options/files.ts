import type { DocumentKind, ReadOptions, WriteOptions } from "@optisphere/formats";
import type { Command, Option } from "commander";
import { SOFA_FLAGS } from "../acoustics/options.js";
import type { Context } from "../context.js";
import { COSMOLOGY_FILE_FLAGS } from "../cosmology/options.js";
import { DIFFUSION_FILE_FLAGS } from "../diffusion/options.js";
import { FORMATS } from "../formats.js";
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
  /** The only built-in formats that heed it, by name. With any other it draws a warning. */
  readonly formats?: readonly string[];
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

const TRAFFIC: Readonly<Record<string, Pick<FileFlag, "reads" | "writes">>> = {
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
  const flags = FILE_FLAGS.filter((flag) =>
    (["reads", "writes"] as const).some((way) => flag[way]?.some((kind) => traffic[way]?.includes(kind))),
  );
  const options = flags.map((flag) => flag.option().helpGroup("File options:"));
  for (const option of options) command.addOption(option);
  command.hook("postAction", () => {
    for (const [i, option] of options.entries()) {
      if (option.attributeName() in context.files) warnIfUnheeded(context, flags[i], option);
    }
  });
  return command.hook("preAction", () => {
    const given = options.map((option) => [option.attributeName(), command.getOptionValue(option.attributeName())]);
    Object.assign(context.files, Object.fromEntries(given.filter(([, value]) => value !== undefined)));
  });
}

function warnIfUnheeded({ used, warn }: Context, { reads, formats }: FileFlag, { long }: Option): void {
  if (formats === undefined) return;
  // A plug-in's format may heed any flag.
  const heeds = (name: string): boolean => formats.includes(name) || !FORMATS.some((format) => format.name === name);
  if ((reads ? used.readers : used.writers).some(heeds)) return;
  warn(`${long} had no effect: it is for ${reads ? "reading" : "writing"} ${formats.join(" or ")} files.`);
}
