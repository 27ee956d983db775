import fc from "fast-check";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { corner, denseMatrix, LinearAlgebra, transposed } from "../src/engine.js";
import { BACKENDS } from "./cases.js";
import { randomValues } from "./oracle.js";

// Sums of up to 1100 terms of size 1, each right to 1e-16.
const TOLERANCE = 1e-11;

const random = (rows, columns, seed = 1) => ({ rows, columns, entries: randomValues(rows * columns, seed) });
const at = (a, i, j) => a.entries[j * a.rows + i];
const identity = (size) => denseMatrix(size, size, (i, j) => (i === j ? 1 : 0));
const times = (a, factor) => ({ ...a, entries: a.entries.map((entry) => entry * factor) });

function product(a, b) {
  return denseMatrix(a.rows, b.columns, (i, j) => {
    let sum = 0;
    for (let k = 0; k < a.columns; k++) sum += at(a, i, k) * at(b, k, j);
    return sum;
  });
}

function expectClose(found, expected) {
  expect([found.rows, found.columns]).toEqual([expected.rows, expected.columns]);
  const error = found.entries.reduce((most, entry, i) => Math.max(most, Math.abs(entry - expected.entries[i])), 0);
  expect(error).toBeLessThan(TOLERANCE);
}

describe.each(BACKENDS)("linear algebra on %s", (backend) => {
  const algebra = new LinearAlgebra(backend);

  test("multiplies any shapes, with transposes", () => {
    const size = fc.integer({ min: 0, max: 30 });
    const property = fc.property(
      size,
      size,
      size,
      fc.boolean(),
      fc.boolean(),
      (m, k, n, transposeLeft, transposeRight) => {
        const [a, b] = [random(m, k), random(k, n, 2)];
        const [left, right] = [transposeLeft ? transposed(a) : a, transposeRight ? transposed(b) : b];
        expectClose(algebra.multiply(left, right, { transposeLeft, transposeRight }), product(a, b));
        expectClose(algebra.gram(left, { transpose: transposeLeft }), product(transposed(a), a));
      },
    );
    const examples: [number, number, number, boolean, boolean][] = [
      [128, 259, 7, false, true],
      [3, 2, 1030, true, false],
      [2, 1030, 1, false, false],
    ];
    fc.assert(property, { seed: 1, numRuns: 60, examples });
  });

  test.each([1, 2, 25, 128, 203])("solves and inverts by Cholesky, at size %i", (size) => {
    const root = random(size, size);
    const square = product(root, transposed(root));
    const matrix = denseMatrix(size, size, (i, j) => at(square, i, j) / size + (i === j ? 1 : 0));
    const lower = algebra.cholesky(denseMatrix(size, size, (i, j) => (i < j ? Number.NaN : at(matrix, i, j))));
    if (!lower) throw new Error("Not factorised");
    const sides = random(size, 9, 3);
    expectClose(product(lower, transposed(lower)), matrix);
    expectClose(product(matrix, algebra.solveCholesky(lower, sides)), sides);
    expectClose(product(matrix, algebra.invertCholesky(lower)), identity(size));
    expectClose(product(transposed(lower), algebra.solveTriangular(lower, "lower", sides, { transpose: true })), sides);
    expectClose(product(lower, algebra.solveTriangular(transposed(lower), "upper", sides, { transpose: true })), sides);
    expect(
      algebra.cholesky(denseMatrix(size, size, (i, j) => (i + j === 2 * size - 2 ? -1 : at(matrix, i, j)))),
    ).toBeUndefined();
  });

  test.each([
    [1, 1],
    [9, 1],
    [1, 9],
    [40, 40],
    [30, 128],
    [400, 110],
  ])("finds QR and the singular values of %i × %i", (rows, columns) => {
    const matrix = random(rows, columns);
    const factors = algebra.qr(matrix);
    expectClose(
      factors.upper,
      denseMatrix(Math.min(rows, columns), columns, (i, j) => (i > j ? 0 : at(factors.upper, i, j))),
    );
    expectClose(algebra.multiplyByQ(factors, corner(factors.upper, rows)), matrix);
    expectClose(algebra.multiplyByQ(factors, matrix, { transpose: true }), corner(factors.upper, rows));
    const along = random(rows, 7, 4);
    const { values, energies } = algebra.singularValues(matrix, { along });
    const svd = new SingularValueDecomposition(Matrix.from1DArray(columns, rows, matrix.entries).transpose(), {
      autoTranspose: true,
    });
    const components = Matrix.from1DArray(7, rows, along.entries).mmul(svd.leftSingularVectors);
    expect(values.length).toBe(Math.min(rows, columns));
    values.forEach((value, i) => {
      expect(value).toBeCloseTo(svd.diagonal[i], 11);
      expect(energies[i]).toBeCloseTo(components.getColumnVector(i).norm() ** 2, 9);
    });
  });

  test.each([0, 1e-200, 1, 1e200])("finds the rank of a matrix of %d in every place", (scale) => {
    const { values } = algebra.singularValues(denseMatrix(90, 40, () => scale));
    expect(Math.abs(values[0] - 60 * scale)).toBeLessThanOrEqual(TOLERANCE * scale);
    expect(values[1]).toBeLessThanOrEqual(TOLERANCE * scale);
  });

  test.each([
    ["one entry", random(1, 1)],
    ["noise", denseMatrix(128, 128, (i, j) => Math.sin((i + 1) * (j + 1)))],
    ["a smooth kernel", denseMatrix(70, 70, (i, j) => Math.exp(-(((i - j) / 20) ** 2)))],
    ["equal values", identity(9)],
    ["zeros", denseMatrix(5, 5)],
  ])("diagonalises %s", (_, matrix) => {
    const size = matrix.rows;
    const { values, vectors } = algebra.symmetricEigen(matrix);
    expect([...values]).toEqual([...values].sort((a, b) => b - a));
    expectClose(product(transposed(vectors), vectors), identity(size));
    expectClose(
      product(matrix, vectors),
      denseMatrix(size, size, (i, j) => at(vectors, i, j) * values[j]),
    );
    const along = random(size, 2);
    expectClose(
      algebra.symmetricEigen(times(matrix, 2 ** 600), { along }).vectors,
      product(transposed(along), vectors),
    );
  });

  test("refuses sizes that do not match, and entries that are not finite", () => {
    expect(() => algebra.multiply(random(2, 3), random(2, 3))).toThrow(/must be 3, got 2/);
    expect(() => algebra.cholesky(random(2, 3))).toThrow(/square/);
    expect(() => algebra.gram({ ...random(2, 3), rows: 3 })).toThrow(/must be 9, got 6/);
    expect(() => algebra.qr(denseMatrix(3, 2, (i) => (i === 1 ? Number.NaN : 1)))).toThrow(/not finite/);
  });
});

test("a long operation reports progress, and works again after it was stopped", () => {
  const [algebra, matrix] = [new LinearAlgebra(), random(900, 600)];
  const stop = () => {
    throw new Error("stopped");
  };
  expect(() => algebra.qr(matrix, { onProgress: stop })).toThrow("stopped");
  const seen: number[] = [];
  const { upper } = algebra.qr(matrix, { onProgress: (fraction) => seen.push(fraction) });
  expect(Math.abs(upper.entries[0])).toBeCloseTo(Math.hypot(...matrix.entries.subarray(0, 900)), 11);
  expect(seen.length).toBeGreaterThan(2);
  expect(seen).toEqual([...seen].sort((a, b) => a - b));
  expect(seen.indexOf(1)).toBe(seen.length - 1);
});
