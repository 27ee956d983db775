// Maps as 2-D arrays: a row for each latitude, a column for each longitude.
import type { SamplesDocument } from "../document.js";
import { excerpt, FormatError } from "../format-error.js";
import { type Mesh, meshOf, meshPoints } from "../mesh.js";
import { isMissing } from "../signals.js";
import { ARRAY_GRID_OPTIONS, type ArrayGridOptions } from "./options.js";
import type { NpyArray } from "./read-array.js";

/** The option that says where a map's values are. */
export const GRID_SETTING = [
  "arrayGrid",
  "cell, node or driscoll-healy if it is a map, with a row for each latitude",
] as const;
/** In degrees. It admits coordinates that were single precision. */
const TOLERANCE = 1e-4;

/** Whether an array has the shape of a usual map: about n × n or n × 2n. */
export function isShapedLikeMap({ shape }: NpyArray): boolean {
  const [rows, columns] = shape;
  return shape.length === 2 && rows >= 8 && [rows, 2 * rows - 2, 2 * rows - 1, 2 * rows].includes(columns);
}

function meshFor(rows: number, columns: number, { arrayGrid, southFirst, west = 0 }: ArrayGridOptions): Mesh {
  const kinds = ARRAY_GRID_OPTIONS.arrayGrid;
  if (arrayGrid === undefined || !kinds.includes(arrayGrid)) {
    throw new FormatError(`arrayGrid must be one of ${kinds.join(", ")}, but is ${excerpt(String(arrayGrid))}.`);
  }
  if (!(Math.abs(west) <= 360)) throw new FormatError(`west must be within ±360 degrees, but is ${west}.`);
  if (rows < 2 || columns < 2 || rows > columns + 1) {
    throw new FormatError(
      `A map has a row for each latitude, and no fewer columns, but this is ${rows} × ${columns}. Transpose it?`,
    );
  }
  // pyshtools extends a Driscoll-Healy grid by the south pole and 360°, which makes it one of nodes.
  const hasPoles = arrayGrid === "node" || (arrayGrid === "driscoll-healy" && rows % 2 === 1);
  const down = hasPoles ? rows - 1 : rows;
  const around = hasPoles && columns % down !== 0 && (columns - 1) % down === 0 ? columns - 1 : columns;
  const half = arrayGrid === "cell" ? 0.5 : 0;
  const latitudes = Float64Array.from({ length: rows }, (_, j) => 90 - (180 * (j + half)) / down);
  const longitudes = Float64Array.from({ length: columns }, (_, k) => west + (360 * (k + half)) / around);
  return { latitudes: southFirst ? latitudes.reverse() : latitudes, longitudes };
}

/** One map, or a stack of them, as samples. */
export function arrayGridSamples(array: NpyArray, options: ArrayGridOptions): SamplesDocument<ArrayBuffer> {
  const { values, shape, complex, summary } = array;
  if (shape.length !== 2 && shape.length !== 3) {
    throw new FormatError(`The file holds ${summary}, but a map has two dimensions, and a stack of maps three.`);
  }
  const [rows, columns] = shape.slice(-2);
  const points = meshPoints(meshFor(rows, columns, options));
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i]) === Infinity) {
      throw new FormatError(
        `Element ${complex ? i >> 1 : i} is ${values[i]}. Expected a number, or NaN if it is missing.`,
      );
    }
    if (isMissing(values[i])) values[i] = Number.NaN;
  }
  return { kind: "samples", points, values, complex, signals: shape.length === 3 ? shape[0] : 1, metadata: {} };
}

/** Samples as the array that {@link arrayGridSamples} reads back with the same options. */
export function samplesAsArray(
  document: SamplesDocument,
  options: ArrayGridOptions,
): Pick<NpyArray, "values" | "shape"> {
  const { points, complex, signals } = document;
  const refusal = (): FormatError =>
    new FormatError(
      `The points are not those of a ${options.arrayGrid} array. Name their own kind, or write netCDF or a table.`,
    );
  const mesh = meshOf(points);
  if (mesh === undefined) throw refusal();
  const [rows, columns] = [mesh.latitudes.length, mesh.longitudes.length];
  const wanted = meshFor(rows, columns, options);
  const placesAmong = (angles: Float64Array, given: Float64Array): number[] => {
    const places = Array.from(given, (angle) => {
      const at = (turns: number): number =>
        angles.findIndex((each) => Math.abs(each + 360 * turns - angle) < TOLERANCE);
      return [0, 1, -1].map(at).find((place) => place >= 0) ?? -1;
    });
    if (places.includes(-1) || new Set(places).size < places.length) throw refusal();
    return places;
  };
  const [rowOf, columnOf] = [
    placesAmong(wanted.latitudes, mesh.latitudes),
    placesAmong(wanted.longitudes, mesh.longitudes),
  ];
  const [size, width] = [rows * columns, complex ? 2 : 1];
  const values = new Float64Array(document.values.length);
  for (let i = 0; i < size * signals; i++) {
    const place = mesh.places[i % size];
    const to = i - (i % size) + rowOf[Math.floor(place / columns)] * columns + columnOf[place % columns];
    for (let part = 0; part < width; part++) values[width * to + part] = document.values[width * i + part];
  }
  return { values, shape: signals === 1 ? [rows, columns] : [signals, rows, columns] };
}
