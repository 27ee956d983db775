// Never run: `npm run typecheck` compiles it, and fails if an expected error goes missing too.
import { type RecoverOptions, recover } from "@optisphere/compressed-sensing";
import type { Grid, Points } from "@optisphere/sampling";
import {
  type CallOptions,
  createFitter,
  createParallelTransform,
  createPointTransform,
  createTransform,
  evaluate,
  fit,
} from "@optisphere/sht-core";
import { createPolarizationTransform, gradient } from "@optisphere/spin-sht";

declare const grid: Grid;
declare const points: Points;
declare const values: Float64Array;
declare const shared: Float64Array<SharedArrayBuffer>;
declare const call: CallOptions;
declare const problem: RecoverOptions;

const sht = createTransform(grid, { spin: 0 });
const parallel = await createParallelTransform(grid, { spin: 0 });
const atPoints = createPointTransform(points, { bandLimit: 4, spin: 0 });
const polarization = createPolarizationTransform(grid);
const arrays = [values, shared];

const results = [
  sht.forward(shared),
  sht.inverse(values, { signals: 2 }),
  sht.inverse(values, { out: new Float64Array(4) }),
  ...arrays.map(sht.forward),
  ...arrays.map(atPoints.inverseAdjoint),
  ...(await Promise.all(arrays.map(parallel.forwardAdjoint))),
  await parallel.forward(shared),
  evaluate(shared, points),
  fit(points, shared, { bandLimit: 4 }).coefficients,
  arrays.map(createFitter(points, { bandLimit: 4 }).fit)[0].coefficients,
  polarization.forward({ q: shared, u: values }).e,
  polarization.inverse({ e: shared, b: values }).q,
  gradient(shared, grid).theta,
  recover(problem).coefficients,
];
new Blob(results);

sht.forward(values, call) satisfies Float64Array;
sht.forward(values, { out: shared }) satisfies typeof shared;
(await parallel.forward(values, { out: shared })) satisfies typeof shared;

// @ts-expect-error A Blob takes no shared memory.
new Blob([sht.forward(values, { out: shared })]);
// @ts-expect-error A new result is not shared.
sht.forward(values) satisfies typeof shared;
// @ts-expect-error The option is `signals`.
sht.forward(values, { count: 2 });
// @ts-expect-error Polarisation has a spin of its own.
createPolarizationTransform(grid, { spin: 1 });
