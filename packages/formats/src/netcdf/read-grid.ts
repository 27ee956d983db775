import { isHdf5 } from "../bytes/bytes.js";
import { checkNumberCount, readAll } from "../bytes/limits.js";
import type { SamplesDocument } from "../document.js";
import type { ByteChunks } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import { type Dataset, sizeOf, type Variable } from "./dataset.js";
import { chooseLayers, type Layers } from "./layers.js";
import { readMetadata, SIGNAL_NAME } from "./metadata.js";
import type { NetcdfReadOptions } from "./options.js";
import { type Axes, locatedVariables, readPoints } from "./positions.js";
import { isClassic, readClassic } from "./read-classic.js";
import { readUnpacked } from "./unpack.js";

const MAX_FILE_BYTES = 2 ** 30;
const DEFAULT_MAX_NUMBERS = 2 ** 26;
const NAMES_SHOWN = 12;

/** One variable at one time and level. */
interface Slice {
  readonly variable: Variable;
  readonly name: string;
  readonly start: readonly number[];
}

/** Reads the variables that lie on latitudes and longitudes as signals. */
export async function readGrid(
  source: ByteChunks,
  options: NetcdfReadOptions = {},
): Promise<SamplesDocument<ArrayBuffer>> {
  const bytes = await readAll(source, MAX_FILE_BYTES);
  if (isClassic(bytes)) return samplesOf(readClassic(bytes), options);
  if (isHdf5(bytes)) return (await import("./read-hdf5.js")).readHdf5(bytes, (dataset) => samplesOf(dataset, options));
  throw new FormatError("The file is not netCDF: it starts with neither CDF nor HDF5's signature. Check its name.");
}

function listed(variables: readonly Variable[]): string {
  const names = variables.slice(0, NAMES_SHOWN).map(({ name }) => excerpt(name));
  return names.join(", ") + (variables.length > NAMES_SHOWN ? " and more" : "") || "none";
}

function chooseVariables(dataset: Dataset, wanted: readonly string[] = []): { variables: Variable[]; axes: Axes } {
  const located = locatedVariables(dataset);
  if (located.length === 0) {
    throw new FormatError(
      `No variable lies on latitudes and longitudes; the file has ${listed(dataset.variables)}. ` +
        "Give its coordinates the units degrees_north and degrees_east.",
    );
  }
  const setting = ["variable", `with one of ${listed(located.map(({ variable }) => variable))}`] as const;
  const named = wanted.map((name) => {
    const found = located.find(({ variable }) => variable.name === name);
    if (found !== undefined) return found;
    throw new FormatError(`The file has no variable ${excerpt(name)} on latitudes and longitudes.`, { setting });
  });
  const chosen = named.length > 0 ? named : located;
  const { axes } = chosen[0];
  if (chosen.some((each) => each.axes.latitude !== axes.latitude || each.axes.longitude !== axes.longitude)) {
    throw new FormatError("The variables lie on different grids.", { setting });
  }
  return { variables: chosen.map(({ variable }) => variable), axes };
}

/** Each dimension's length, on which the variables must agree. */
function lengthsOf(variables: readonly Variable[]): Map<string, number> {
  const lengths = new Map<string, number>();
  for (const { name, dimensions, shape } of variables) {
    if (shape.includes(0)) throw new FormatError(`${excerpt(name)} is empty: its shape is ${shape.join(" × ")}.`);
    for (const [axis, dimension] of dimensions.entries()) {
      const length = lengths.get(dimension) ?? shape[axis];
      lengths.set(dimension, length);
      if (length === shape[axis]) continue;
      throw new FormatError(
        `The file contradicts itself: ${excerpt(dimension)} has ${length} steps, but ${shape[axis]} in ${excerpt(name)}.`,
      );
    }
  }
  return lengths;
}

/** The choice along every dimension that is not one of position. */
function layersOf(dataset: Dataset, others: [string, number][], options: NetcdfReadOptions): Map<string, Layers> {
  const layers = new Map(others.map(([name, length]) => [name, chooseLayers(dataset, name, length, options)]));
  for (const option of ["time", "level"] as const) {
    const ofKind = [...layers].filter(([, layer]) => layer.option === option);
    if (ofKind.length === 0 && options[option] !== undefined) {
      throw new FormatError(`A ${option} was chosen, but the variables have no such dimension. Leave it out.`);
    }
    const long = ofKind.filter(([, { labels }]) => labels.length > 1).map(([name]) => excerpt(name));
    if (long.length > 1) {
      throw new FormatError(`One ${option} cannot choose along ${long.join(" and ")}. Read or save fewer dimensions.`);
    }
  }
  return layers;
}

function slicesOf(variable: Variable, layers: ReadonlyMap<string, Layers>): Slice[] {
  let slices: Slice[] = [{ variable, name: variable.text(SIGNAL_NAME) ?? variable.name, start: [] }];
  for (const dimension of variable.dimensions) {
    const indices = layers.get(dimension)?.indices ?? [0];
    slices = slices.flatMap(({ name, start }) =>
      indices.map((i) => ({ variable, name: indices.length > 1 ? `${name}_${i + 1}` : name, start: [...start, i] })),
    );
  }
  return slices;
}

/** A slice's values in the order of the points. */
function valuesOf({ variable, start }: Slice, { dimensions }: Axes): Float64Array {
  const count = variable.shape.map((length, axis) => (dimensions.includes(variable.dimensions[axis]) ? length : 1));
  const values = readUnpacked(variable, start, count);
  const [first, second = first] = dimensions.map((name) => variable.dimensions.indexOf(name));
  if (first <= second) return values;
  const [rows, columns] = [count[first], count[second]];
  return values.map((_, i) => values[(i % columns) * rows + Math.floor(i / columns)]);
}

/** Whether the names are pairs NAME_re, NAME_im. */
function arePairs(names: readonly string[]): boolean {
  const isPaired = (name: string, i: number): boolean =>
    i % 2 === 1 || (name.endsWith("_re") && names[i + 1] === name.replace(/re$/, "im"));
  return names.every(isPaired);
}

function samplesOf(dataset: Dataset, options: NetcdfReadOptions): SamplesDocument<ArrayBuffer> {
  const { variables, axes } = chooseVariables(dataset, options.variable);
  const lengths = lengthsOf([axes.latitude, axes.longitude, ...variables]);
  const size = sizeOf(axes.dimensions.map((name) => lengths.get(name) ?? 0));
  const layers = layersOf(
    dataset,
    [...lengths].filter(([name]) => !axes.dimensions.includes(name)),
    options,
  );
  const counts = variables.map(({ dimensions }) =>
    sizeOf(dimensions.map((name) => layers.get(name)?.indices.length ?? 1)),
  );
  checkNumberCount(size * counts.reduce((a, b) => a + b), { maxNumbers: options.maxNumbers ?? DEFAULT_MAX_NUMBERS });

  const points = readPoints(axes, options.onWarning);
  const slices = variables.flatMap((variable) => slicesOf(variable, layers));
  const complex = arePairs(slices.map(({ name }) => name));
  const width = complex ? 2 : 1;
  const values = new Float64Array(size * slices.length);
  for (const [index, slice] of slices.entries()) {
    const part = valuesOf(slice, axes);
    const start = (index - (index % width)) * size + (index % width);
    for (let i = 0; i < size; i++) values[start + width * i] = part[i];
  }

  const names = slices.filter((_, i) => i % width === 0).map(({ name }) => (complex ? name.slice(0, -3) : name));
  const stated = readMetadata(dataset);
  const details = { ...stated.details };
  const units = variables[0].text("units");
  if (units !== undefined && variables.every((variable) => variable.text("units") === units)) details.units = units;
  // A lone name such as GMT's z would be taken for a coordinate in a table.
  if (names.length === 1 && names[0] !== "value") details.variable = names[0];
  for (const { option, indices, labels } of layers.values())
    if (indices.length === 1) details[option] = labels[indices[0]];
  const metadata = { ...stated, details };
  return {
    kind: "samples",
    points,
    values,
    complex,
    signals: names.length,
    ...(names.length > 1 && { names }),
    metadata,
  };
}
