import type { Grid } from "@optisphere/sampling";

/**
 * Values on an equiangular grid, row by row from the north. Row i is at colatitude π(i + ½)/rows, and column j is
 * at east longitude 2πj/columns.
 */
export interface Raster {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
  /** NaN then means no data, and is drawn grey. Otherwise it is refused. */
  readonly hasGaps?: boolean;
}

/**
 * The rings of a raster, so that an inverse transform gives its values.
 *
 * @example
 * const size = { rows: 360, columns: 720 };
 * const values = createTransform(rasterGrid(64, size), { real: true }).inverse(coefficients);
 * const picture = drawMap({ ...size, values });
 */
export function rasterGrid(bandLimit: number, { rows, columns }: Pick<Raster, "rows" | "columns">): Grid {
  checkSize(rows, columns);
  const rings = Array.from({ length: rows }, (_, row) => ({
    theta: (Math.PI * (row + 0.5)) / rows,
    count: columns,
    phi0: 0,
  }));
  return { bandLimit, rings };
}

/** The RMS of a raster over the sphere: each value counts for its cell's area. It is NaN if the raster has a gap. */
export function rasterRms(raster: Raster): number {
  checkRaster(raster);
  const { rows, columns, values } = raster;
  let [squares, area] = [0, 0];
  for (let row = 0; row < rows; row++) {
    const sin = Math.sin((Math.PI * (row + 0.5)) / rows);
    for (let i = row * columns; i < (row + 1) * columns; i++) squares += sin * values[i] ** 2;
    area += sin * columns;
  }
  return Math.sqrt(squares / area);
}

const LARGEST_SIDE = 32768;

export function checkSize(rows: number, columns: number): void {
  if (![rows, columns].every((side) => Number.isInteger(side) && side >= 1 && side <= LARGEST_SIDE)) {
    throw new RangeError(
      `rows and columns must be whole numbers from 1 to ${LARGEST_SIDE}, got ${rows} and ${columns}`,
    );
  }
}

export function checkRaster({ rows, columns, values, hasGaps }: Raster): void {
  checkSize(rows, columns);
  if (values.length !== rows * columns) {
    throw new RangeError(`a raster of ${rows} × ${columns} needs ${rows * columns} real values, got ${values.length}`);
  }
  const bad = values.findIndex((value) => !Number.isFinite(value) && !(hasGaps && Number.isNaN(value)));
  if (bad >= 0) throw new RangeError(`values[${bad}] is ${values[bad]}; expected a finite number`);
}

/** The bilinear interpolant at a position in degrees. It wraps in longitude, and holds the end rows up to the poles. */
export function valueAt({ rows, columns, values }: Raster, longitude: number, latitude: number): number {
  const y = Math.min(Math.max(((90 - latitude) / 180) * rows - 0.5, 0), rows - 1);
  const x = (longitude / 360 - Math.floor(longitude / 360)) * columns;
  const west = Math.floor(x);
  const north = Math.floor(y);
  const along = (row: number): number =>
    (west + 1 - x) * values[row * columns + (west % columns)] +
    (x - west) * values[row * columns + ((west + 1) % columns)];
  return (north + 1 - y) * along(north) + (y - north) * along(Math.min(north + 1, rows - 1));
}
