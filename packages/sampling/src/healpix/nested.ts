// The twelve faces lie in three rows of four. Within a face, the bits of a NESTED number alternate between x and y,
// which run north-east and north-west from its southern corner. So x + y gives the ring, and x − y the longitude.
import { lastRing, type PixelRing } from "./rings.js";

/** Whether the NESTED ordering exists: it halves each face again and again. */
export const canNest = (nside: number): boolean => (nside & (nside - 1)) === 0;

/** Bits 0, 2, 4, … of a number, closed up. */
function evenBits(interleaved: number): number {
  let bits = interleaved & 0x55555555;
  bits = (bits | (bits >>> 1)) & 0x33333333;
  bits = (bits | (bits >>> 2)) & 0x0f0f0f0f;
  bits = (bits | (bits >>> 4)) & 0x00ff00ff;
  return (bits | (bits >>> 8)) & 0xffff;
}

/** The reverse of `evenBits`. */
function spreadBits(closed: number): number {
  let bits = (closed | (closed << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/** The index of the ring through a face's southernmost pixel. */
const lowestRing = (nside: number, face: number): number => ((face >> 2) + 2) * nside - 2;

/** Half pixels from a ring's first pixel to a face's central meridian. Those of the middle row are 0°, 90°, …. */
const meridian = ({ count, phi0 }: PixelRing, face: number): number =>
  (2 * (face & 3) + (face >> 2 === 1 ? 0 : 1)) * (count / 4) - (phi0 > 0 ? 1 : 0);

/** The RING number of a NESTED pixel. */
export function nestedToRing(nside: number, rings: readonly PixelRing[], pixel: number): number {
  const face = Math.floor(pixel / (nside * nside));
  const within = pixel - face * nside * nside;
  const x = evenBits(within);
  const y = evenBits(within >>> 1);
  const ring = rings[lowestRing(nside, face) - x - y];
  return ring.first + (((meridian(ring, face) + x - y) / 2 + ring.count) % ring.count);
}

/** The NESTED number of a RING pixel, from the one face that has it inside. */
export function ringToNested(nside: number, rings: readonly PixelRing[], pixel: number): number {
  const ring = lastRing(rings, ({ first }) => first <= pixel);
  const { index, first, count } = ring;
  for (let face = 0; ; face++) {
    const sum = lowestRing(nside, face) - index;
    const difference = ((2 * (pixel - first) - meridian(ring, face) + 3 * count) % (2 * count)) - count;
    const x = (sum + difference) / 2;
    const y = (sum - difference) / 2;
    if (x >= 0 && y >= 0 && x < nside && y < nside) return face * nside * nside + spreadBits(x) + 2 * spreadBits(y);
  }
}
