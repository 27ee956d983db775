export { builtInFormats, formatForName } from "./built-in.js";
export { type GunzipOptions, gunzip } from "./bytes/gzip.js";
export { checkDocument } from "./check-document.js";
export { csvFormat, tsvFormat } from "./csv/csv-format.js";
export { defineFormat } from "./define-format.js";
export { detectSpectra, readSpectra, type SpectraReadOptions } from "./degrees/read-spectra.js";
export { readDegreeWeights } from "./degrees/read-weights.js";
export { type SpectraTable, writeSpectra } from "./degrees/write-spectra.js";
export type {
  CoefficientsDocument,
  DataDocument,
  DocumentKind,
  GridDocument,
  Metadata,
  PointsDocument,
  SamplesDocument,
  Signals,
} from "./document.js";
export type { FitsReadOptions } from "./fits/options.js";
export type { ByteChunks, Description, Format, ReadOptions, Reads, WriteOptions, Writes } from "./format.js";
export { FormatError } from "./format-error.js";
export { icgemFormat } from "./geodesy/icgem/icgem-format.js";
export { cofFormat } from "./geodesy/magnetic/cof-format.js";
export { igrfFormat } from "./geodesy/magnetic/igrf-format.js";
export { shcFormat } from "./geodesy/magnetic/shc-format.js";
export type { ModelReadOptions, ModelWriteOptions } from "./geodesy/options.js";
export { grgsFormat } from "./geodesy/satellite/grgs-format.js";
export { shmFormat } from "./geodesy/satellite/shm-format.js";
export { shtoolsFormat } from "./geodesy/shtools/shtools-format.js";
export type { GradientTableOptions } from "./gradients/b-value-scaling.js";
export { DIFFUSION_BASES, type DiffusionBasis, usualFrame } from "./gradients/bases.js";
export { bvalFormat, bvecFormat, describeBValues, mrtrixGradientFormat } from "./gradients/gradient-formats.js";
export { B0_THRESHOLD, type GradientFrame, type GradientTable } from "./gradients/gradient-table.js";
export type { GradientWriteOptions } from "./gradients/options.js";
export { fslGradients, readBvals, readBvecs, readMrtrixGradients } from "./gradients/read-gradients.js";
export { chooseShell, listShells, type Shell, type ShellOptions } from "./gradients/shells.js";
export { readSiemensVectors, type SiemensVectorSet } from "./gradients/siemens.js";
export { type GradientFileKind, writeGradients } from "./gradients/write-gradients.js";
export { jsonFormat } from "./json/json-format.js";
export type { NetcdfReadOptions, NetcdfWriteOptions } from "./netcdf/options.js";
export type { VoxelReadOptions } from "./nifti/options.js";
export { npyFormat } from "./npy/npy-format.js";
export type { ArrayGridOptions, NpyReadOptions } from "./npy/options.js";
export type {
  CommonReadOptions,
  CommonWriteOptions,
  OptionType,
  OptionTypeOf,
  OptionTypes,
  TextReadOptions,
} from "./options.js";
export type { SofaReadOptions } from "./sofa/options.js";
export type { TableReadOptions, TableWriteOptions } from "./table/options.js";
export { type Audio, writeWav } from "./wav/write-wav.js";
