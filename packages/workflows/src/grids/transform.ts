import type { Grid } from "@optisphere/sampling";
import { createParallelTransform, type ParallelTransform, type TransformOptions } from "@optisphere/sht-core";
import { requireRoomForSpin } from "../documents/field.js";
import type { WorkflowOptions } from "../options.js";

/** Signals times L³, from which threads save more time than they take to start. */
const LARGE_WORK = 1024 ** 3;

/** The transform that some work needs. `real` applies to spin 0, as other fields are always complex. */
interface TransformNeeds extends Pick<TransformOptions, "real" | "passes" | "allowIllConditioned"> {
  readonly spin: number;
  readonly signals: number;
}

/** Runs `work` on a transform with the threads asked for, or else with as many as suit this many signals. */
export async function withTransform<Outcome>(
  grid: Grid,
  { signals, ...needs }: TransformNeeds,
  options: WorkflowOptions,
  work: (transform: ParallelTransform) => Promise<Outcome>,
): Promise<Outcome> {
  requireRoomForSpin(grid, needs.spin, options);
  const isLarge = signals * grid.bandLimit ** 3 >= LARGE_WORK;
  const { backend, signal, threads = isLarge ? undefined : 1 } = options;
  const real = needs.spin === 0 && needs.real;
  const transform = await createParallelTransform(grid, { ...needs, real, backend, signal, threads });
  try {
    return await work(transform);
  } finally {
    await transform.dispose();
  }
}
