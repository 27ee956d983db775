// DFTs of 2, 3, 4, 5 and 7 numbers. Radix 8 is left out: with its twiddles it saves no arithmetic over radix 4, and it
// needs more than 16 registers.
import { type Int, type Lanes, pairs, type Real, registers, swap, unrolled } from "../language.js";

export const FORWARD = -1;
export const INVERSE = 1;

/** output(k) = Σ input(j)·e^(sign·2πi·jk/radix), for each pair of lanes. */
export interface Butterfly {
  readonly radix: Int;
  readonly sign: Int;
  readonly lanes: Int;
  input(j: Int): Lanes;
  output(k: Int, value: Lanes): void;
}

export function butterfly(dft: Butterfly): void {
  if (dft.radix === 1) dft.output(0, dft.input(0));
  else if (dft.radix === 2) radix2(dft);
  else if (dft.radix === 4) radix4(dft);
  else oddRadix(dft);
}

function radix2({ input, output }: Butterfly): void {
  const [a, b] = [input(0), input(1)];
  output(0, a + b);
  output(1, a - b);
}

function radix4({ sign, lanes, input, output }: Butterfly): void {
  const turning = pairs(-sign, sign, lanes);
  const [a, b, c, d] = [input(0), input(1), input(2), input(3)];
  const [sumAC, sumBD, even, odd] = [a + c, b + d, a - c, swap(b - d)];
  output(0, sumAC + sumBD);
  output(1, even + odd * turning);
  output(2, sumAC - sumBD);
  output(3, even - odd * turning);
}

/** 2π·turns/radix, from the nearest multiple of π, as cosine and sine. A larger angle's rounding would show. */
export function rootOfUnity(turns: Int, radix: Int): Real[] {
  const rest = (2 * turns) % (2 * radix);
  const halfTurns = 2 * rest < radix ? 0 : 2 * rest < 3 * radix ? 1 : 2;
  const angle = (Math.PI * (rest - halfTurns * radix)) / radix;
  const sign = halfTurns === 1 ? -1 : 1;
  return [sign * Math.cos(angle), sign * Math.sin(angle)];
}

/** Inputs j and radix − j share their products: their sum takes the cosine, and their difference the sine. */
function oddRadix({ radix, sign, lanes, input, output }: Butterfly): void {
  const half = radix >> 1;
  const couples = registers(half, (j) => {
    const [a, b] = [input(j + 1), input(radix - j - 1)];
    return { sum: a + b, difference: swap(a - b) };
  });
  const first = input(0);
  let total = first;
  for (const { sum } of couples) total += sum;
  output(0, total);
  for (const k of unrolled(half)) {
    let even = first;
    let odd = first;
    for (const j of unrolled(half)) {
      const [cos, sin] = rootOfUnity((j + 1) * (k + 1), radix);
      const turning = pairs(-sign * sin, sign * sin, lanes);
      even += couples[j].sum * cos;
      odd = j === 0 ? couples[j].difference * turning : odd + couples[j].difference * turning;
    }
    output(k + 1, even + odd);
    output(radix - k - 1, even - odd);
  }
}
