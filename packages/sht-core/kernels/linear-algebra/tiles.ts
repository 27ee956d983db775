// Work on packed panels: a few rows of a matrix, stored column after column, so that a loop reads memory in order.
import { TILE_COLUMNS, tileRows, tileVectors } from "../../src/linear-algebra/records.js";
import {
  type Address,
  type Int,
  load,
  loadVector,
  type Real,
  registers,
  spread,
  store,
  truncate,
  unrolled,
  type Vector,
  WIDTH,
} from "../language.js";

/** Entry (i, j) is at `at` + i·rowStep + j·columnStep. */
interface Block {
  readonly at: Address;
  readonly rows: Int;
  readonly columns: Int;
  readonly rowStep: Int;
  readonly columnStep: Int;
}

/** The rows from `first` on as one panel, filled up with zeros. */
function packPanel({ at, rows, columns, rowStep, columnStep }: Block, first: Int, to: Address, height: Int): void {
  const end = to + columns * height;
  let from = at + first * rowStep;
  if (first + height > rows) {
    for (let cell = to; cell < end; cell += height, from += columnStep) {
      for (const i of unrolled(height)) store(cell + i, spread(0, 1));
      for (let i = 0; i < rows - first; i++) store(cell + i, load(from + i * rowStep));
    }
  } else if (rowStep === 1 && height >= WIDTH) {
    for (let cell = to; cell < end; cell += height, from += columnStep) {
      for (const i of unrolled(height)) if (i % WIDTH === 0) store(cell + i, loadVector(from + i));
    }
  } else {
    for (let cell = to; cell < end; cell += height, from += columnStep) {
      for (const i of unrolled(height)) store(cell + i, load(from + i * rowStep));
    }
  }
}

function unpackPanel({ at, rows, columns, rowStep, columnStep }: Block, first: Int, from: Address): void {
  let height = rows - first;
  if (height > tileRows(WIDTH)) height = tileRows(WIDTH);
  for (let j = 0; j < columns; j++) {
    const to = at + first * rowStep + j * columnStep;
    for (let i = 0; i < height; i++) store(to + i * rowStep, load(from + j * tileRows(WIDTH) + i));
  }
}

function pack(block: Block, to: Address, height: Int): void {
  for (let first = 0; first < block.rows; first += height) packPanel(block, first, to + first * block.columns, height);
}

/** Packs the left factor of a product. */
export function packLeft(block: Block, to: Address): void {
  pack(block, to, tileRows(WIDTH));
}

/** Packs the right factor of a product, given its transpose. */
export function packRight(block: Block, to: Address): void {
  pack(block, to, TILE_COLUMNS);
}

interface Product {
  readonly left: Address;
  readonly right: Address;
  readonly depth: Int;
  readonly factor: Real;
  /** Entry (i, j) is needed only if j ≤ i + reach. */
  readonly reach: Int;
  /** Room for a tile that juts out of the result. */
  readonly spare: Address;
}

/** Adds factor·left·right to one tile.
 * @noinline */
function addTile(left: Address, right: Address, depth: Int, factor: Real, to: Address, columnStep: Int): void {
  const sums = registers(TILE_COLUMNS, () => registers(tileVectors(WIDTH), () => spread(0, WIDTH)));
  const end = right + depth * TILE_COLUMNS;
  for (let a = left, b = right; b < end; a += tileRows(WIDTH), b += TILE_COLUMNS) {
    const column = registers(tileVectors(WIDTH), (v) => loadVector(a + v * WIDTH));
    for (const j of unrolled(TILE_COLUMNS)) {
      const value: Vector = load(b + j);
      for (const v of unrolled(tileVectors(WIDTH))) sums[j][v] += value * column[v];
    }
  }
  for (const j of unrolled(TILE_COLUMNS)) {
    const cell = to + j * columnStep;
    for (const v of unrolled(tileVectors(WIDTH)))
      store(cell + v * WIDTH, sums[j][v] * factor + loadVector(cell + v * WIDTH));
  }
}

/** Adds a product of packed factors to a block whose `rowStep` is 1. */
export function multiplyTiles({ left, right, depth, factor, reach, spare }: Product, out: Block): void {
  const height = tileRows(WIDTH);
  for (let j = 0; j < out.columns; j += TILE_COLUMNS) {
    for (let i = 0; i < out.rows; i += height) {
      const to = out.at + i + j * out.columnStep;
      if (j < i + height + reach) {
        if (i + height <= out.rows && j + TILE_COLUMNS <= out.columns) {
          addTile(left + i * depth, right + j * depth, depth, factor, to, out.columnStep);
        } else {
          for (let k = 0; k < height * TILE_COLUMNS; k += WIDTH) store(spare + k, spread(0, WIDTH));
          addTile(left + i * depth, right + j * depth, depth, factor, spare, height);
          for (let column = 0; column < TILE_COLUMNS && j + column < out.columns; column++) {
            const cell = to + column * out.columnStep;
            for (let row = 0; row < height && i + row < out.rows; row++) {
              store(cell + row, load(cell + row) + load(spare + column * height + row));
            }
          }
        }
      }
    }
  }
}

/** Replaces each row b of `sides` with the x that solves lower·x = b. */
export function substitute(lower: Block, sides: Block, panel: Address): void {
  const height = tileRows(WIDTH);
  for (let first = 0; first < sides.rows; first += height) {
    packPanel(sides, first, panel, height);
    for (let i = 0; i < lower.rows; i++) {
      const cell = panel + i * height;
      const sums = registers(tileVectors(WIDTH), (v) => loadVector(cell + v * WIDTH));
      let entry = lower.at + i * lower.rowStep;
      for (let known = panel; known < cell; known += height, entry += lower.columnStep) {
        const value: Vector = load(entry);
        for (const v of unrolled(tileVectors(WIDTH))) sums[v] -= value * loadVector(known + v * WIDTH);
      }
      for (const v of unrolled(tileVectors(WIDTH))) store(cell + v * WIDTH, sums[v] / load(entry));
    }
    unpackPanel(sides, first, panel);
  }
}

/**
 * Applies sweeps of plane rotations to the columns of a block. A sweep is its last column, its first, and then
 * cos, sin for each pair of neighbours from the last down.
 */
export function rotateRows(block: Block, sweeps: Address, length: Int, panel: Address): void {
  const height = tileRows(WIDTH);
  for (let first = 0; first < block.rows; first += height) {
    packPanel(block, first, panel, height);
    for (let at = sweeps; at < sweeps + length; at += 2) {
      const last = panel + truncate(load(at)) * height;
      const end = panel + truncate(load(at + 1)) * height;
      const carried = registers(tileVectors(WIDTH), (v) => loadVector(last + v * WIDTH));
      for (let cell = last - height; cell >= end; cell -= height) {
        at += 2;
        const cos: Vector = load(at);
        const sin: Vector = load(at + 1);
        for (const v of unrolled(tileVectors(WIDTH))) {
          const next = loadVector(cell + v * WIDTH);
          store(cell + height + v * WIDTH, sin * next + cos * carried[v]);
          carried[v] = cos * next - sin * carried[v];
        }
      }
      for (const v of unrolled(tileVectors(WIDTH))) store(end + v * WIDTH, carried[v]);
    }
    unpackPanel(block, first, panel);
  }
}
