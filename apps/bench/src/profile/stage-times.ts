import { type Machine, type Operation, type Pipeline, stagesOf } from "@optisphere/sht-core/engine";

/** Milliseconds of one transform. */
export interface StageTimes {
  readonly ringFfts: number;
  /** Between the rings' spectra and the orders. For `inverse` it is only folding. */
  readonly completion: number;
  readonly resampling: number;
  readonly legendre: number;
  /** Mostly the reordering of coefficients for the Legendre kernel. */
  readonly other: number;
  readonly total: number;
}

/** Runs an operation on what `pipeline.data` holds, with clocks around its parts. */
export function timeStages(operation: Operation, machine: Machine, pipeline: Pipeline): StageTimes {
  const times = { ringFfts: 0, completion: 0, resampling: 0, legendre: 0, other: 0, total: 0 };
  let isTiming = false;
  // Completion uses the kernels of resampling too, so only the outermost clock runs.
  const clocked =
    <Args extends unknown[]>(part: keyof StageTimes, work: (...args: Args) => void) =>
    (...args: Args): void => {
      const isOutermost = !isTiming;
      const start = isOutermost ? performance.now() : 0;
      isTiming = true;
      work(...args);
      isTiming = !isOutermost;
      if (isOutermost) times[part] += performance.now() - start;
    };
  const { kernels } = machine;
  const watched: Machine = {
    ...machine,
    kernels: {
      ...kernels,
      ringsToSpectra: clocked("ringFfts", kernels.ringsToSpectra),
      spectraToRings: clocked("ringFfts", kernels.spectraToRings),
      fold: clocked("completion", kernels.fold),
      unfold: clocked("completion", kernels.unfold),
      convolveInPlace: clocked("resampling", kernels.convolveInPlace),
      scaleRow: clocked("resampling", kernels.scaleRow),
      synthesizeLanes: clocked("legendre", kernels.synthesizeLanes),
      analyzeLanes: clocked("legendre", kernels.analyzeLanes),
    },
  };
  const complete = clocked("completion", (section: () => void) => section());
  const start = performance.now();
  for (const stage of stagesOf(operation, watched, pipeline, 0)) {
    for (let task = 0; task < stage.tasks; task++) stage.run(task, (_, section) => complete(section));
  }
  times.total = performance.now() - start;
  times.other = times.total - times.ringFfts - times.completion - times.resampling - times.legendre;
  return times;
}
