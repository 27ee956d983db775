import { type Colatitude, mirrored } from "./colatitude.js";
import { LANES } from "./records.js";

/** One run of the recurrence. It yields a value at its own colatitude and one at the mirror image, π − θ. */
export interface Lane {
  readonly colatitude: Colatitude;
  /** The columns that want those two values, or −1. */
  readonly column: number;
  readonly mirrorColumn: number;
}

/** Two colatitudes that miss being mirror images by less than this, the rounding of an angle near π, are paired. */
const MIRROR_TOLERANCE = 5e-16;

function areMirrored(north: Colatitude, south: Colatitude): boolean {
  return Math.abs(north.cos + south.cos) < MIRROR_TOLERANCE && Math.abs(north.sin - south.sin) < MIRROR_TOLERANCE;
}

/** Northern lanes that cover every column, from the equator to the pole. */
function northernLanes(colatitudes: readonly Colatitude[]): Lane[] {
  const fromEquator = Float64Array.from(colatitudes, ({ cos, sin }) => Math.abs(cos) - sin);
  const columns = Array.from(colatitudes.keys()).sort((a, b) => fromEquator[a] - fromEquator[b]);
  const lanes: Lane[] = [];
  for (let i = 0; i < columns.length; i++) {
    const here = columns[i];
    const next = columns[i + 1];
    const isNorth = colatitudes[here].cos >= 0;
    const paired =
      next !== undefined && isNorth !== colatitudes[next].cos >= 0 && areMirrored(colatitudes[here], colatitudes[next]);
    const partner = paired ? columns[++i] : -1;
    const [column, mirrorColumn] = isNorth ? [here, partner] : [partner, here];
    lanes.push({ colatitude: column < 0 ? mirrored(colatitudes[here]) : colatitudes[column], column, mirrorColumn });
  }
  return lanes;
}

/** Full blocks of neighbouring lanes, from the equator to the poles. With spin, the southern lanes run too. */
export function blocksOfLanes(colatitudes: readonly Colatitude[], spin: number): Lane[][] {
  const lanes = northernLanes(colatitudes);
  const blocks: Lane[][] = [];
  for (let from = 0; from < lanes.length; from += LANES) {
    const block = lanes.slice(from, from + LANES);
    while (block.length < LANES) block.push({ colatitude: block[0].colatitude, column: -1, mirrorColumn: -1 });
    blocks.push(block);
    if (spin === 0) continue;
    blocks.push(
      block.map((lane) => ({
        colatitude: mirrored(lane.colatitude),
        column: lane.mirrorColumn,
        mirrorColumn: lane.column,
      })),
    );
  }
  return blocks;
}
