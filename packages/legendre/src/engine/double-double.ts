/** A number to about 32 digits, as the sum of two doubles. */
export type DoubleDouble = readonly [high: number, low: number];

const SPLITTER = 2 ** 27 + 1;

/** What rounding drops from a·b (Dekker, doi:10.1007/BF01397083). */
export function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** Needs |high| ≥ |low|. */
function normalized(high: number, low: number): DoubleDouble {
  const sum = high + low;
  return [sum, low - (sum - high)];
}

export function times(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  return normalized(a[0] * b[0], productError(a[0], b[0]) + a[0] * b[1] + a[1] * b[0]);
}

export function added(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const sum = a[0] + b[0];
  const share = sum - a[0];
  return normalized(sum, a[0] - (sum - share) + (b[0] - share) + a[1] + b[1]);
}

export function quotient(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const rough = a[0] / b[0];
  return normalized(rough, added(a, times([-rough, 0], b))[0] / b[0]);
}

function dividedBy(a: DoubleDouble, divisor: number): DoubleDouble {
  const rough = a[0] / divisor;
  return normalized(rough, (a[0] - rough * divisor - productError(rough, divisor) + a[1]) / divisor);
}

const PI: DoubleDouble = [Math.PI, 1.2246467991473532e-16];

/** sin(π·numerator/denominator) for a fraction in [−1/2, 1/2], by its Taylor series. */
export function sinPiFraction(numerator: number, denominator: number): DoubleDouble {
  const angle = dividedBy(times(PI, [numerator, 0]), denominator);
  const square = times(angle, angle);
  let series: DoubleDouble = [1, 0];
  for (let power = 30; power > 0; power -= 2) {
    const term = dividedBy(times(series, square), power * (power + 1));
    const [high, low] = normalized(1, -term[0]);
    series = normalized(high, low - term[1]);
  }
  return times(series, angle);
}
