// Householder reflections I − v·vᵀ, where v has length √2 or is zero. A block of them holds v number j in column j,
// with zeros above row j. Their product, first to last, is Q.
import type { Address } from "@optisphere/legendre/engine";
import { largestSize } from "@optisphere/legendre/shared";
import { type Block, flipped, part } from "./block.js";
import { addProduct, halfOf, solveTriangle } from "./products.js";
import type { Workspace } from "./workspace.js";

/** Reflections that are applied together, by matrix products. */
const GROUP = 96;
/** With up to this many reflections or columns, packing them costs more than it saves. */
const FEW = 6;
/** In a matrix of size 1, a column with a smaller sum of squares is far below rounding, and would lose digits to underflow. */
const NEGLIGIBLE = 1e-280;

/** Brings the largest entry near 1, so that squares stay in range. Returns the power of two that undoes it. */
export function normalizeBlock({ doubles }: Workspace, { at, rows, columns, columnStep }: Block): number {
  let largest = 0;
  for (let j = 0; j < columns; j++) {
    largest = Math.max(largest, largestSize(doubles.subarray(at + j * columnStep, at + j * columnStep + rows)));
  }
  if (!Number.isFinite(largest)) throw new RangeError("The matrix has an entry that is not finite.");
  const scale = 2 ** Math.max(-1000, Math.min(1000, Math.round(Math.log2(largest))));
  const inverse = 1 / scale;
  for (let j = 0; j < columns; j++) {
    for (let i = at + j * columnStep, end = i + rows; i < end; i++) doubles[i] *= inverse;
  }
  return scale;
}

/** Replaces a vector with the v that reflects it onto its first axis. Returns where on that axis it lands. */
export function makeReflector({ doubles, kernels }: Workspace, at: Address, length: number): number {
  const squares = kernels.dotProduct(at, at, length);
  if (squares < NEGLIGIBLE) {
    doubles.fill(0, at, at + length);
    return 0;
  }
  const image = doubles[at] > 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
  const factor = 1 / Math.sqrt(squares - image * doubles[at]);
  doubles[at] -= image;
  for (let i = at; i < at + length; i++) doubles[i] *= factor;
  return image;
}

function reflectInTurn(space: Workspace, reflectors: Block, target: Block, transpose: boolean): void {
  const { kernels } = space;
  for (let step = 0; step < reflectors.columns; step++) {
    const k = transpose ? step : reflectors.columns - 1 - step;
    const [vector, length] = [reflectors.at + k * (reflectors.columnStep + 1), reflectors.rows - k];
    for (let j = 0; j < target.columns; j++) {
      const column = target.at + j * target.columnStep + k;
      kernels.addMultiple(column, vector, -kernels.dotProduct(vector, column, length), length);
    }
  }
  space.spend(4 * target.rows * target.columns * reflectors.columns);
}

/** Qᵀ = I − V·T⁻¹·Vᵀ, where T is the lower triangle of VᵀV with ones on the diagonal (Joffrain et al., doi:10.1145/1141885.1141886). */
function reflectTogether(space: Workspace, reflectors: Block, target: Block, transpose: boolean): void {
  const count = reflectors.columns;
  const [triangle, along] = [space.zeros(count, count), space.zeros(count, target.columns)];
  addProduct(space, triangle, 1, flipped(reflectors), reflectors, true);
  for (let j = 0; j < count; j++) space.doubles[triangle.at + j * (triangle.columnStep + 1)] = 1;
  addProduct(space, along, 1, flipped(reflectors), target);
  if (transpose) solveTriangle(space, triangle, "lower", along);
  else solveTriangle(space, flipped(triangle), "upper", along);
  addProduct(space, target, -1, reflectors, along);
}

/** target = Q·target, or Qᵀ·target. Both blocks have contiguous columns. */
export function reflect(space: Workspace, reflectors: Block, target: Block, transpose: boolean): void {
  // Short columns take small groups, which waste less work on the zeros and the triangle.
  const size = reflectors.rows > 4 * GROUP ? GROUP : GROUP / 4;
  const groups = Math.ceil(reflectors.columns / size);
  for (let step = 0; step < groups; step++) {
    const first = size * (transpose ? step : groups - 1 - step);
    const group = part(reflectors, first, first, reflectors.rows - first, Math.min(size, reflectors.columns - first));
    const apply = Math.min(group.columns, target.columns) <= FEW ? reflectInTurn : reflectTogether;
    space.scoped(() => apply(space, group, part(target, first, 0), transpose));
  }
}

/** Replaces the first `upper.rows` columns with the reflectors of Q, and writes R into `upper`, which starts at zero. */
export function factorQr(space: Workspace, matrix: Block, upper: Block): void {
  for (let first = 0; first < upper.rows; ) {
    const width = upper.rows > GROUP ? GROUP : Math.max(1, halfOf(upper.rows));
    const count = Math.min(width, upper.rows - first);
    const panel = part(matrix, first, first, matrix.rows - first, count);
    const diagonal = part(upper, first, first, count, count);
    if (count === 1) space.doubles[diagonal.at] = makeReflector(space, panel.at, panel.rows);
    else factorQr(space, panel, diagonal);
    reflect(space, panel, part(matrix, first, first + count), true);
    const { doubles } = space;
    for (let j = first + count; j < matrix.columns; j++) {
      const from = matrix.at + j * matrix.columnStep + first;
      doubles.copyWithin(upper.at + j * upper.columnStep + first, from, from + count);
      doubles.fill(0, from, from + count);
    }
    first += count;
  }
}
