import { warnOfUnknownOptions } from "@optisphere/legendre/shared";
import type { DataDocument } from "./document.js";
import { FITS_READ_OPTIONS } from "./fits/options.js";
import type { ByteChunks, Description, Format, ReadOptions, WriteOptions } from "./format.js";
import { MODEL_READ_OPTIONS, MODEL_WRITE_OPTIONS } from "./geodesy/options.js";
import { GRADIENT_WRITE_OPTIONS } from "./gradients/options.js";
import { NETCDF_READ_OPTIONS, NETCDF_WRITE_OPTIONS } from "./netcdf/options.js";
import { VOXEL_READ_OPTIONS } from "./nifti/options.js";
import { NPY_READ_OPTIONS } from "./npy/options.js";
import type { CommonReadOptions, CommonWriteOptions } from "./options.js";
import { SOFA_READ_OPTIONS } from "./sofa/options.js";
import { TABLE_READ_OPTIONS, TABLE_WRITE_OPTIONS } from "./table/options.js";

const COMMON_READ: readonly (keyof CommonReadOptions)[] = ["maxNumbers", "convention", "kinds", "onWarning"];

function builtInNames(): string[] {
  const all: Record<Exclude<keyof (ReadOptions & WriteOptions), keyof CommonReadOptions>, unknown> = {
    ...TABLE_READ_OPTIONS,
    ...TABLE_WRITE_OPTIONS,
    ...NPY_READ_OPTIONS,
    ...NETCDF_READ_OPTIONS,
    ...NETCDF_WRITE_OPTIONS,
    ...MODEL_READ_OPTIONS,
    ...MODEL_WRITE_OPTIONS,
    ...SOFA_READ_OPTIONS,
    ...FITS_READ_OPTIONS,
    ...VOXEL_READ_OPTIONS,
    ...GRADIENT_WRITE_OPTIONS,
  };
  return [...COMMON_READ, ...Object.keys(all)];
}

/** Warns of an option that is not among `names`, nor any built-in format's: callers pass one object to them all. */
export function warnOfUnknown(
  owner: string,
  options: object | undefined,
  names: readonly string[],
  siblings: readonly string[] = [],
): void {
  const onWarning = (options as CommonWriteOptions | undefined)?.onWarning;
  warnOfUnknownOptions(owner, options, { names, tolerated: [...siblings, ...builtInNames()], onWarning });
}

/**
 * The same format, but it warns of an option that neither it nor a built-in format declares, and names the nearest.
 *
 * @example
 * const scaled = defineFormat({ name: "scaled", extensions: [".scl"], readOptions: { scale: "number" }, read });
 */
export function defineFormat<const Defined extends Format>(format: Defined): Defined {
  const { name, read, describe, write, readOptions = {}, writeOptions = {} } = format;
  const declared = Object.keys({ ...readOptions, ...writeOptions });
  const reading =
    <Result>(method: (source: ByteChunks, options?: ReadOptions) => Promise<Result>): typeof method =>
    async (source: ByteChunks, options?: ReadOptions): Promise<Result> => {
      warnOfUnknown(`The ${name} reader`, options, [...Object.keys(readOptions), ...COMMON_READ], declared);
      return method.call(format, source, options);
    };
  return {
    ...format,
    ...(read && { read: reading<DataDocument>(read) }),
    ...(describe && { describe: reading<Description>(describe) }),
    ...(write && {
      write(document: DataDocument, options?: WriteOptions): ByteChunks {
        warnOfUnknown(`The ${name} writer`, options, [...Object.keys(writeOptions), "onWarning"], declared);
        return write.call(format, document, options);
      },
    }),
  };
}
