import { checkWhole } from "@optisphere/legendre/shared";
import { sampleCount } from "@optisphere/sampling";
import type { Transform } from "@optisphere/sht-core";
import { type CoefficientSpace, widthOf } from "../space.js";
import { defineOperator, type LinearOperator } from "./operator.js";

function checkTransform(sht: Transform): void {
  const remedy = "Make one with createTransform(grid).";
  if (typeof sht?.inverseAdjoint !== "function" || !sht.grid) {
    throw new TypeError(`The first argument must be a transform on a grid, but it is not. ${remedy}`);
  }
  if ("threads" in sht) throw new TypeError(`An operator needs a synchronous transform, got a parallel one. ${remedy}`);
}

/**
 * Measures some of the samples of a transform's grid, in the order of `indices`. An index may repeat.
 *
 * @example
 * const operator = sampled(createTransform(grid, { real: true }), chooseSamples(grid, 144));
 */
export function sampled(sht: Transform, indices: ArrayLike<number>): LinearOperator {
  checkTransform(sht);
  const { grid, real, spin, kernelBackend } = sht;
  const space: CoefficientSpace = { bandLimit: grid.bandLimit, real, spin, grid, kernelBackend };
  const count = sampleCount(grid);
  if (typeof indices?.length !== "number") throw new TypeError(`indices must be an array, got ${indices}.`);
  if (!(indices?.length > 0)) throw new RangeError("indices must list at least one sample, but there is none.");
  const width = widthOf(space);
  const positions = new Uint32Array(width * indices.length);
  for (let i = 0; i < indices.length; i++) {
    checkWhole(`indices[${i}]`, indices[i], 0, count - 1);
    for (let part = 0; part < width; part++) positions[width * i + part] = width * indices[i] + part;
  }
  const samples = new Float64Array(width * count);
  return defineOperator(space, {
    outputLength: positions.length,
    apply(coefficients: Float64Array): Float64Array {
      sht.inverse(coefficients, { out: samples });
      const measurements = new Float64Array(positions.length);
      for (let i = 0; i < positions.length; i++) measurements[i] = samples[positions[i]];
      return measurements;
    },
    adjoint(measurements: Float64Array): Float64Array {
      samples.fill(0);
      for (let i = 0; i < positions.length; i++) samples[positions[i]] += measurements[i];
      return sht.inverseAdjoint(samples);
    },
  });
}

/**
 * Measures the samples at which `mask` is 1 or true. The measurements are those samples alone, in the grid's order.
 *
 * @example
 * const north = gridPoints(grid).theta.map((theta) => Number(theta < Math.PI / 2));
 * const operator = masked(sht, north);
 * const measurements = samples.filter((_, i) => north[i]);
 */
export function masked(sht: Transform, mask: ArrayLike<number | boolean>): LinearOperator {
  checkTransform(sht);
  const count = sampleCount(sht.grid);
  if (mask?.length !== count) {
    throw new RangeError(`mask has length ${mask?.length}, expected ${count}: one entry for each sample of the grid.`);
  }
  const indices: number[] = [];
  for (let i = 0; i < count; i++) {
    if (mask[i] === 1 || mask[i] === true) indices.push(i);
    else if (mask[i] !== 0 && mask[i] !== false) {
      throw new RangeError(`mask[${i}] is ${mask[i]}, expected 0, 1, false or true. For weights, use weighted().`);
    }
  }
  if (indices.length === 0) throw new RangeError("mask keeps no sample. Set it to 1 where there is a measurement.");
  return sampled(sht, indices);
}
