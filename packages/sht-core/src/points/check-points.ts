import { describeValue } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";

export function checkPoints(points: Points): void {
  const { theta, phi } = points ?? {};
  if (typeof theta?.length !== "number" || typeof phi?.length !== "number") {
    throw new TypeError("points must be { theta, phi }, two Float64Arrays of radians, as from gridPoints(grid).");
  }
  if (theta.length !== phi.length) {
    throw new RangeError(
      `points has ${theta.length} colatitudes and ${phi.length} longitudes, but every point needs one of each.`,
    );
  }
  const i = firstFault(theta, phi);
  if (i < 0) return;
  if (!Number.isFinite(theta[i])) throw notFinite("theta", i, theta[i]);
  if (!Number.isFinite(phi[i])) throw notFinite("phi", i, phi[i]);
  throw new RangeError(
    `points.theta[${i}] is ${theta[i]}, but a colatitude runs from 0 to π. Convert degrees and latitudes first.`,
  );
}

function firstFault(theta: Float64Array, phi: Float64Array): number {
  for (let i = 0; i < theta.length; i++) {
    const colatitude = theta[i];
    if (!(Number.isFinite(colatitude) && colatitude >= 0 && colatitude <= Math.PI && Number.isFinite(phi[i]))) return i;
  }
  return -1;
}

function notFinite(name: string, index: number, value: unknown): RangeError {
  return new RangeError(
    `points.${name}[${index}] is ${describeValue(value)}, but every angle must be a finite number.`,
  );
}
