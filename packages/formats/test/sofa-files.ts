import * as hdf5 from "h5wasm";

export interface Variable {
  shape: number[];
  values: ArrayLike<number>;
  attributes?: Record<string, string>;
  dtype?: string;
  chunks?: number[];
}

export const SPHERICAL = { Type: "spherical", Units: "degree, degree, metre" };
export const CARTESIAN = { Type: "cartesian", Units: "metre" };

export const rows = (list: number[][], attributes?: Record<string, string>): Variable => ({
  shape: [list.length, list[0].length],
  values: list.flat(),
  attributes,
});

/** Responses as [measurement][receiver][tap]. */
export const responses = (list: number[][][]): Variable => ({
  shape: [list.length, list[0].length, list[0][0].length],
  values: list.flat(2),
});

/** A SOFA file, made without the writer under test. By default it has one source, in front. */
export async function sofaFile(
  variables: Record<string, Variable | undefined> = {},
  attributes: Record<string, string> = {},
  edit = (_file: hdf5.File) => {},
) {
  const { FS } = await hdf5.ready;
  const file = new hdf5.File("/fixture", "w");
  const label = (owner: hdf5.File | hdf5.Dataset, texts: Record<string, string> = {}) => {
    for (const [name, text] of Object.entries(texts)) owner.create_attribute(name, text);
  };
  label(file, { Conventions: "SOFA", SOFAConventions: "SimpleFreeFieldHRIR", DataType: "FIR", ...attributes });
  const count = variables.SourcePosition?.shape[0] ?? 1;
  const all: typeof variables = {
    SourcePosition: rows([[0, 0, 1]], SPHERICAL),
    "Data.IR": { shape: [count, 2, 4], values: Array.from({ length: 8 * count }, (_, i) => i) },
    "Data.SamplingRate": { shape: [1], values: [48000] },
    ...variables,
  };
  for (const [name, variable] of Object.entries(all)) {
    if (variable === undefined) continue;
    const { shape, values, dtype = "<d", chunks } = variable;
    const storage = chunks && { chunks, compression: "gzip" as const };
    label(file.create_dataset({ name, data: Array.from(values), shape, dtype, ...storage }), variable.attributes);
  }
  edit(file);
  file.close();
  const bytes = FS.readFile("/fixture", { encoding: "binary" });
  FS.unlink("/fixture");
  return bytes;
}

/** A file's attributes and variables, read without the reader under test. */
export async function contents(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>) {
  const { FS } = await hdf5.ready;
  const pieces = [];
  for await (const chunk of chunks) pieces.push(chunk);
  FS.writeFile("/written", Buffer.concat(pieces));
  const file = new hdf5.File("/written", "r");
  const attributes = Object.fromEntries(Object.entries(file.attrs).map(([name, { value }]) => [name, value]));
  const variables = Object.fromEntries(
    file.keys().map((name) => [name, [...((file.get(name) as hdf5.Dataset).value as Float64Array)]]),
  );
  file.close();
  FS.unlink("/written");
  return { attributes, variables };
}

/** Bin k of a response that is delayed, by the direct sum. */
export function directBin(taps: number[], delay: number, length: number, k: number) {
  const angle = (n: number) => (-2 * Math.PI * k * (n + delay)) / length;
  return [Math.cos, Math.sin].map((part) => taps.reduce((sum, tap, n) => sum + tap * part(angle(n)), 0));
}

export const largestGap = (actual: ArrayLike<number>, expected: ArrayLike<number>) =>
  actual.length === expected.length
    ? Array.from(actual).reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0)
    : Number.POSITIVE_INFINITY;
