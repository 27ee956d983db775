import { checkFloat64Array } from "@optisphere/legendre/shared";
import type { BackendChoice } from "@optisphere/sht-core";
import { DenseProduct } from "@optisphere/sht-core/engine";

/** The same work for every voxel, prepared once. Any object of this shape can go to {@link mapVoxels}. */
export interface VoxelMap {
  /** How many numbers a voxel has. */
  readonly inputs: number;
  /** How many it gets. */
  readonly outputs: number;
  /** Takes the numbers of any number of voxels, back to back, to their results. */
  apply(values: Float64Array): Float64Array;
}

/** A linear function of one voxel's numbers. */
export type LinearStep = (values: Float64Array) => Float64Array;

/** How many voxels of `inputs` numbers `values` holds. */
export function countVoxels(values: Float64Array, inputs: number): number {
  checkFloat64Array("values", values);
  if (values.length % inputs === 0) return values.length / inputs;
  throw new RangeError(`values must hold ${inputs} numbers for each voxel, but has ${values.length}.`);
}

/** `steps`, one after another, tabulated so that each voxel costs one matrix product. */
export function tabulated(inputs: number, steps: readonly LinearStep[], backend?: BackendChoice): VoxelMap {
  const columns = Array.from({ length: inputs }, (_, j) =>
    steps.reduce<Float64Array>((values, step) => step(values), new Float64Array(inputs).fill(1, j, j + 1)),
  );
  const outputs = columns[0].length;
  const entries = new Float64Array(outputs * inputs);
  for (const [j, column] of columns.entries()) entries.set(column, j * outputs);
  const product = new DenseProduct({ rows: outputs, columns: inputs, entries }, backend);
  const apply = (values: Float64Array): Float64Array => {
    const results = new Float64Array(countVoxels(values, inputs) * outputs);
    if (product.apply(values, results)) return results;
    throw new RangeError("The values are not finite, or overflow. Scale the image.");
  };
  return { inputs, outputs, apply };
}
