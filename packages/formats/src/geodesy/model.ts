import type { Convention } from "@optisphere/spectral";
import { checkDocument } from "../check-document.js";
import type { CoefficientsDocument, DataDocument, Metadata } from "../document.js";
import type { ByteChunks, Format, ReadOptions } from "../format.js";
import { FormatError } from "../format-error.js";
import { type HarmonicTable, placeOf } from "./harmonic-table.js";
import type { ModelWriteOptions } from "./options.js";

/** Facts about a model, some of which may be unknown. `gm` is in m³/s², `radius` in metres, `epoch` in years. */
export type Details = Record<string, string | number | undefined>;

/** `details` without the unknown ones. */
export function knownDetails(details: Details): Record<string, string | number> {
  return Object.fromEntries(
    Object.entries(details).filter((entry): entry is [string, string | number] => entry[1] !== undefined),
  );
}

/** A filled table as a document. */
export function modelDocument(
  table: HarmonicTable,
  metadata: Metadata,
  details: Details,
): CoefficientsDocument<ArrayBuffer> {
  const { values } = table;
  if (!values.every(Number.isFinite)) throw new FormatError("A coefficient is too large to hold. Check the exponents.");
  const known = knownDetails(details);
  return {
    kind: "coefficients",
    values,
    complex: false,
    signals: 1,
    metadata: { ...metadata, bandLimit: table.degree + 1, ...(Object.keys(known).length > 0 && { details: known }) },
  };
}

/** Refuses a document unless it is one real scalar field in one of `conventions`. `file` is "A .gfc file", say. */
export function checkModel(
  document: DataDocument,
  file: string,
  conventions: readonly string[],
): asserts document is CoefficientsDocument {
  if (document.kind !== "coefficients") throw new FormatError(`${file} holds coefficients, not ${document.kind}.`);
  checkDocument(document);
  const { convention, spin } = document.metadata;
  if (document.signals !== 1 || spin) {
    const found = spin ? `this has spin ${spin}` : `there are ${document.signals}`;
    throw new FormatError(`${file} holds one scalar field, but ${found}. Write CSV instead.`);
  }
  if (document.complex || !conventions.includes(convention ?? "")) {
    const found = document.complex ? "complex" : `in ${convention ?? "no stated convention"}`;
    throw new FormatError(
      `${file} holds real coefficients in one of ${conventions.join(", ")}, but these are ${found}. Convert them first.`,
    );
  }
}

/** A document's details, with those that the options give in their place. */
export function detailsToWrite({ metadata }: CoefficientsDocument, options: ModelWriteOptions): Details {
  const { gm, referenceRadius: radius, modelName: modelname, tideSystem } = options;
  return { ...metadata.details, ...knownDetails({ modelname, gm, radius, tideSystem }) };
}

/** The shortest digits that read back exactly, always with a point, which Fortran readers otherwise imply. */
export function scientific(value: number): string {
  return value.toExponential().replace(/^(-?\d)e/, "$1.0e");
}

/** Lines `l m C S`, by degree and then order, each after `prefix`. */
export function* modelRows({ values, metadata }: CoefficientsDocument, prefix = ""): Generator<string> {
  const cell = (value: number): string => scientific(value).padStart(24);
  for (let l = 0; l < metadata.bandLimit; l++) {
    for (let m = 0; m <= l; m++) {
      const [c, s] = [values[placeOf(l, m)], m === 0 ? 0 : values[placeOf(l, -m)]];
      yield `${prefix}${String(l).padStart(4)} ${String(m).padStart(4)} ${cell(c)} ${cell(s)}`;
    }
  }
}

/** SHTOOLS calls them 4pi, schmidt, ortho and unnorm. */
export const SHTOOLS_CONVENTIONS: readonly Convention[] = ["4pi", "schmidt", "real", "unnormalized"];

/** A format that can be told from its content, and that holds only coefficients. */
export type ModelFormat = Omit<Format, "read"> &
  Required<Pick<Format, "detect">> & {
    /** Reads the model's coefficients. */
    read(source: ByteChunks, options?: ReadOptions): Promise<CoefficientsDocument<ArrayBuffer>>;
  };
