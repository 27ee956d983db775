import { harmonic } from "@optisphere/legendre";
import type { Part } from "../../experiments/part.js";
import { formatTable } from "../../table.js";

const { sqrt, sin, cos } = Math;
const [THETA, ORDER, DEGREE, SPIN] = [1, 2, 3, 1];

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
const trueValue = (l: number, spin: number): number => harmonic(l, ORDER, THETA, 0, { spin })[0];

// The four formulas as the paper prints them. Each step is given true values, so that its own error shows alone.

function scalarStart(m: number): number {
  return (((-1) ** m * sqrt(factorial(2 * m))) / (2 ** m * factorial(m))) * sin(THETA) ** m;
}

function scalarStep(l: number, m: number): number {
  const next = sqrt((((l + 1) ** 2 - m * m) * (2 * l - 1)) / (2 * l + 1));
  const current = sqrt((2 * l + 3) * (2 * l + 1)) * cos(THETA);
  const previous = (l / (l + 1)) * sqrt(((l * l - m * m) * (2 * l + 3)) / (2 * l + 1));
  return (current * trueValue(l, 0) - previous * trueValue(l - 1, 0)) / next;
}

function spinStart(m: number, s: number): number {
  const norm = sqrt(factorial(2 * m) / (factorial(m + s) * factorial(m - s)));
  return (-1) ** m * norm * cos(THETA / 2) ** (m + s) * sin(THETA / 2) ** (m - s);
}

function spinStep(l: number, m: number, s: number): number {
  const next = sqrt((((l + 1) ** 2 - m * m) * ((l + 1) ** 2 - s * s) * (2 * l - 1)) / (2 * l + 1)) / (l + 1);
  const current = (cos(THETA) + (m * s) / (l * (l + 1))) * sqrt((2 * l + 3) * (2 * l + 1));
  const previous = sqrt(((l * l - m * m) * (l * l - s * s) * (2 * l + 3)) / (2 * l + 1)) / (l + 1);
  return (current * trueValue(l, s) - previous * trueValue(l - 1, s)) / next;
}

export const recurrences: Part = {
  name: "recurrences",
  run() {
    const rows = [
      { name: "Scalar starting value", l: ORDER, s: 0, printed: scalarStart(ORDER) },
      { name: "Scalar step", l: DEGREE + 1, s: 0, printed: scalarStep(DEGREE, ORDER) },
      { name: "Spin starting value", l: ORDER, s: SPIN, printed: spinStart(ORDER, SPIN) },
      { name: "Spin step", l: DEGREE + 1, s: SPIN, printed: spinStep(DEGREE, ORDER, SPIN) },
    ];
    const table = formatTable<(typeof rows)[number]>(
      [
        [`Formula, at θ = ${THETA}`, ({ name }) => name],
        ["l, m, s", ({ l, s }) => `${l}, ${ORDER}, ${s}`],
        ["As printed", ({ printed }) => printed.toFixed(6)],
        ["The harmonic", ({ l, s }) => trueValue(l, s).toFixed(6)],
      ],
      rows,
    );
    return { figures: {}, tables: [table] };
  },
};
