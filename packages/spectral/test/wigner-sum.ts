import { wignerD } from "@optisphere/legendre";

/** One rotated coefficient from the definition, with each d from the recurrence in degree, which rotation does not use. */
export function wignerSum(a, l, m, { psi, theta, phi }) {
  const sum = [0, 0];
  for (let n = -l; n <= l; n++) {
    const d = wignerD(l, m, n, theta);
    const [cos, sin] = [Math.cos(m * phi + n * psi), Math.sin(m * phi + n * psi)];
    const i = 2 * (l * l + l + n);
    sum[0] += d * (a[i] * cos + a[i + 1] * sin);
    sum[1] += d * (a[i + 1] * cos - a[i] * sin);
  }
  return sum;
}
