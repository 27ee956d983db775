import { reducedAngle } from "@optisphere/legendre/shared";

/** Turns a real signal eastward by `angle`, in place: a(l, m) gains the factor e^{−im·angle}. */
export function rotateAboutZ(real: Float64Array, bandLimit: number, angle: number): void {
  const reduced = reducedAngle(angle);
  const cos = new Float64Array(bandLimit).map((_, m) => Math.cos(m * reduced));
  const sin = new Float64Array(bandLimit).map((_, m) => Math.sin(m * reduced));
  for (let l = 1; l < bandLimit; l++) {
    const centre = l * l + l;
    for (let m = 1; m <= l; m++) {
      const cosine = real[centre + m];
      const sine = real[centre - m];
      real[centre + m] = cosine * cos[m] - sine * sin[m] + 0;
      real[centre - m] = sine * cos[m] + cosine * sin[m] + 0;
    }
  }
}
