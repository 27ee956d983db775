import { pointsOfVectors } from "@optisphere/sampling";
import { defineFormat } from "../define-format.js";
import type { DataDocument, PointsDocument } from "../document.js";
import type { ByteChunks, Description, ReadOptions, WriteOptions } from "../format.js";
import { FormatError } from "../format-error.js";
import { B0_THRESHOLD, type GradientFrame, hasDirection } from "./gradient-table.js";
import { transposed } from "./number-rows.js";
import { GRADIENT_WRITE_OPTIONS } from "./options.js";
import { readBvals, readBvecs, readMrtrixGradients } from "./read-gradients.js";
import { shellsInWords } from "./shells.js";
import { encodeRows, gradientRows } from "./write-gradients.js";

type Vectors = readonly (readonly number[])[];

function directionsDocument(vectors: Vectors, frame: GradientFrame, { onWarning }: ReadOptions): PointsDocument {
  const directions = vectors.filter(hasDirection);
  if (directions.length === 0) throw new FormatError("The table has no direction: every entry is b = 0.");
  const skipped = vectors.length - directions.length;
  if (skipped > 0) onWarning?.(`Left out ${skipped} of ${vectors.length} entries, as b = 0 has no direction.`);
  return { kind: "points", points: pointsOfVectors(directions), metadata: { details: { frame } } };
}

/**
 * The volumes and shells of a table, as `inspect` prints them.
 *
 * @example
 * describeBValues([0, 1000, 1000]); // [["Volumes", "3, of which 1 with b = 0"], ["Shells", "b = 1000 (2 volumes)"]]
 */
export function describeBValues(bValues: readonly number[]): Description {
  return [
    ["Volumes", `${bValues.length}, of which ${bValues.filter((b) => !(b > B0_THRESHOLD)).length} with b = 0`],
    ["Shells", shellsInWords(bValues)],
  ];
}

/**
 * FSL's bvecs, as points. Entries with no direction are left out, and `details.frame` is "bvecs".
 *
 * @example
 * await writeFile("dirs.bvec", bvecFormat.write({ kind: "grid", grid: antipodalGrid(9) }, { b0Volumes: 1 }));
 */
export const bvecFormat = /* @__PURE__ */ defineFormat({
  name: "bvec",
  extensions: [".bvec", ".bvecs"],
  readOptions: {},
  writeOptions: GRADIENT_WRITE_OPTIONS,
  writes: ["grid", "points"],
  read: async (source: ByteChunks, options: ReadOptions = {}): Promise<PointsDocument> =>
    directionsDocument(await readBvecs(source), "bvecs", options),
  write: (document: DataDocument, options?: WriteOptions): Iterable<Uint8Array<ArrayBuffer>> =>
    encodeRows(transposed(gradientRows(document, options)).slice(0, 3)),
  async describe(source: ByteChunks): Promise<Description> {
    const vectors = await readBvecs(source);
    const lengths = vectors.filter(hasDirection).map((vector) => Math.hypot(...vector));
    lengths.sort((a, b) => a - b);
    const range = new Set([lengths[0], lengths.at(-1)].map((length) => length?.toFixed(3) ?? "none"));
    return [
      ["Volumes", `${vectors.length}, of which ${vectors.length - lengths.length} with a zero or NaN vector`],
      ["Vector length", [...range].join(" to ")],
      ["Frame", "the image's axes, by FSL's rule"],
    ];
  },
});

/**
 * FSL's bvals. It writes the companion of a bvecs file, and describes the shells. It holds no document to read.
 *
 * @example
 * await writeFile("dirs.bval", bvalFormat.write({ kind: "grid", grid: antipodalGrid(9) }, { bValue: 3000 }));
 */
export const bvalFormat = /* @__PURE__ */ defineFormat({
  name: "bval",
  extensions: [".bval", ".bvals"],
  readOptions: {},
  writeOptions: GRADIENT_WRITE_OPTIONS,
  writes: ["grid", "points"],
  write: (document: DataDocument, options?: WriteOptions): Iterable<Uint8Array<ArrayBuffer>> =>
    encodeRows(transposed(gradientRows(document, options)).slice(3)),
  describe: async (source: ByteChunks): Promise<Description> => describeBValues(await readBvals(source)),
});

/**
 * MRtrix's gradient table, as points. Entries with b = 0 are left out, and `details.frame` is "scanner".
 *
 * @example
 * await writeFile("dirs.b", mrtrixGradientFormat.write({ kind: "grid", grid: antipodalGrid(9) }, { bValue: 3000 }));
 */
export const mrtrixGradientFormat = /* @__PURE__ */ defineFormat({
  name: "mrtrix-gradients",
  extensions: [".b"],
  readOptions: {},
  writeOptions: GRADIENT_WRITE_OPTIONS,
  writes: ["grid", "points"],
  async read(source: ByteChunks, options: ReadOptions = {}): Promise<PointsDocument> {
    const { vectors, bValues, frame } = await readMrtrixGradients(source, { onWarning: options.onWarning });
    const weighted = vectors.map((vector, volume) => (bValues[volume] > B0_THRESHOLD ? vector : [0, 0, 0]));
    return directionsDocument(weighted, frame, options);
  },
  write: (document: DataDocument, options?: WriteOptions): Iterable<Uint8Array<ArrayBuffer>> =>
    encodeRows(gradientRows(document, options)),
  describe: async (source: ByteChunks, options?: ReadOptions): Promise<Description> => [
    ...describeBValues((await readMrtrixGradients(source, { onWarning: options?.onWarning })).bValues),
    ["Frame", "the scanner's axes"],
  ],
});
