// Q + iU = −Σ (E + iB)(l,m) ₂Y(l,m), so polarisation is one complex signal of spin 2.
import type { Signals } from "@optisphere/formats";
import { complexToReal, isRealSignal, realToComplex } from "@optisphere/spectral";
import { WorkflowError } from "../messages/notice.js";

/** Q + iU. Where either is missing, both are. */
export function joinStokes(q: Float64Array, u: Float64Array): Signals {
  const values = new Float64Array(2 * q.length);
  for (let i = 0; i < q.length; i++) {
    const isMissing = Number.isNaN(q[i] + u[i]);
    values[2 * i] = isMissing ? NaN : q[i];
    values[2 * i + 1] = isMissing ? NaN : u[i];
  }
  return { values, complex: true, signals: 1, names: ["Q and U"] };
}

/** Q and U from Q + iU. */
export function splitStokes(values: Float64Array): { Q: Float64Array; U: Float64Array } {
  const part = (offset: number): Float64Array =>
    new Float64Array(values.length / 2).map((_, i) => values[2 * i + offset]);
  return { Q: part(0), U: part(1) };
}

const timesI = (values: Float64Array): Float64Array => values.map((_, i) => (i % 2 ? values[i - 1] : -values[i + 1]));

/** The spin-2 coefficients of complex E and B. */
export function joinModes(e: Float64Array, b: Float64Array): Float64Array {
  const values = timesI(b).map((value, i) => -(e[i] + value));
  // A mode that is all rounding is judged against the other one.
  const largest = (part: Float64Array): number => part.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (const [name, mode] of Object.entries({ E: e, B: b })) {
    if (largest(mode) === 0 || isRealSignal(mode, { tolerance: 1e-9 * Math.max(1, largest(values) / largest(mode)) }))
      continue;
    throw new WorkflowError(
      "signals",
      `${name} is not a real field: (l, −m) must be (−1)^m times the conjugate of (l, m). Give both signs of m.`,
    );
  }
  return values;
}

/** Complex E and B from spin-2 coefficients. */
export function splitModes(values: Float64Array): { E: Float64Array; B: Float64Array } {
  const realPart = (part: Float64Array): Float64Array => realToComplex(complexToReal(part, { tolerance: Infinity }));
  return { E: realPart(values.map((value) => -value)), B: realPart(timesI(values)) };
}
