import { type Colatitude, mirrored, type RecurrencePlan } from "@optisphere/legendre/engine";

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

type Harmonics = Pick<RecurrencePlan, "bandLimit" | "spin">;

/** Past order z = L sin θ, harmonics fall like exp(−0.94·(m − z)^1.5/√z). Beyond this order they are below 1e-19. */
export function highestOrder({ sin }: Pick<Colatitude, "sin">, { bandLimit, spin }: Harmonics): number {
  return bandLimit * sin + 13 * Math.cbrt(bandLimit * sin) + 10 + Math.abs(spin);
}

/** ln of the ratio that doubles can hold between a lane that counts and one that is yet to. */
const WIDEST_RANGE = 560;

/**
 * A block's lanes start together, so they must be within the range of doubles of each other. The logarithm of a
 * harmonic changes by at most m + |s| for each unit of ln tan(θ/2).
 */
function canStartTogether(first: Colatitude, other: Colatitude, harmonics: Harmonics): boolean {
  const stretched = ({ sinHalf, cosHalf }: Colatitude): number =>
    Math.log(Math.max(sinHalf / cosHalf, 1e-3 / harmonics.bandLimit));
  return (
    (highestOrder(other, harmonics) + Math.abs(harmonics.spin)) * (stretched(first) - stretched(other)) < WIDEST_RANGE
  );
}

/** Full blocks of neighbouring lanes, from the equator to the poles. With spin, the southern lanes run too. */
export function blocksOfLanes(colatitudes: readonly Colatitude[], harmonics: Harmonics, size: number): Lane[][] {
  const lanes = northernLanes(colatitudes);
  const blocks: Lane[][] = [];
  for (let next = 0; next < lanes.length; ) {
    const block = [lanes[next++]];
    const { colatitude } = block[0];
    while (
      block.length < size &&
      next < lanes.length &&
      canStartTogether(colatitude, lanes[next].colatitude, harmonics)
    ) {
      block.push(lanes[next++]);
    }
    const middle = block[block.length >> 1].colatitude;
    while (block.length < size)
      block.splice((block.length + 1) >> 1, 0, { colatitude: middle, column: -1, mirrorColumn: -1 });
    blocks.push(block);
    if (harmonics.spin === 0) continue;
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
