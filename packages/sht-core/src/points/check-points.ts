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
  for (let i = 0; i < theta.length; i++) {
    if (!Number.isFinite(theta[i])) throw notFinite("theta", i, theta[i]);
    if (!Number.isFinite(phi[i])) throw notFinite("phi", i, phi[i]);
    if (theta[i] < 0 || theta[i] > Math.PI) {
      throw new RangeError(
        `points.theta[${i}] is ${theta[i]}, but a colatitude runs from 0 to π. Convert degrees and latitudes first.`,
      );
    }
  }
}

function notFinite(name: string, index: number, value: unknown): RangeError {
  return new RangeError(
    `points.${name}[${index}] is ${describeValue(value)}, but every angle must be a finite number.`,
  );
}
