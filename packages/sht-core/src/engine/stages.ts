import { type RingJob, ringsToSpectra, spectraToRings } from "../fourier/index.js";
import type { Machine } from "./machine.js";
import { OrderBatch } from "./order-batch.js";
import { BATCH_ORDERS, type Pipeline } from "./planner.js";

export type Operation = "forward" | "inverse" | "forwardAdjoint" | "inverseAdjoint";

export const usesAnalysis = (operation: Operation): boolean => operation.startsWith("forward");
export const readsSamples = (operation: Operation): boolean =>
  operation === "forward" || operation === "inverseAdjoint";

/** An operation and its adjoint share a pipeline. */
export type Route = "analysis" | "synthesis";
export const routeOf = (operation: Operation): Route => (usesAnalysis(operation) ? "analysis" : "synthesis");

/** Runs `section` once every earlier task of the stage has run its own. */
export type TakeTurn = (task: number, section: () => void) => void;

/** Tasks that threads may share, if they start them in order. A stage must end before the next begins. */
export interface Stage {
  readonly tasks: number;
  run(task: number, takeTurn: TakeTurn): void;
}

const BATCH_RINGS = 16;

/** An operation on `pipeline.data`, in place, as one thread sees it. Results do not depend on who runs which task. */
export function stagesOf(operation: Operation, machine: Machine, pipeline: Pipeline, thread: number): Stage[] {
  const { ringCount, fourier, spectra } = pipeline.rings;
  const scratch = pipeline.scratch[thread];
  const normalized = usesAnalysis(operation);
  const job: RingJob = { machine, plan: fourier, samples: pipeline.data, spectra, work: scratch.work, normalized };
  const byRings = (run: (job: RingJob, from: number, to: number) => void): Stage => ({
    tasks: Math.ceil(ringCount / BATCH_RINGS),
    run: (task) => run(job, task * BATCH_RINGS, Math.min((task + 1) * BATCH_RINGS, ringCount)),
  });
  const tasks = Math.ceil(pipeline.legendre.recurrence.bandLimit / BATCH_ORDERS);
  // Without aliasing, no two orders share a bin.
  const sharesBins = pipeline.rings.aliasedCount.at(-1) !== 0;
  if (readsSamples(operation)) {
    const toCoefficients: Stage["run"] = (task, takeTurn) => {
      const batch = new OrderBatch(machine, pipeline, scratch, tasks - 1 - task, normalized);
      if (sharesBins) takeTurn(task, () => batch.readSpectra());
      else batch.readSpectra();
      batch.writeCoefficients();
    };
    return [byRings(ringsToSpectra), { tasks, run: toCoefficients }];
  }
  const toSpectra: Stage["run"] = (task, takeTurn) => {
    const batch = new OrderBatch(machine, pipeline, scratch, task, normalized);
    batch.readCoefficients();
    if (sharesBins) takeTurn(task, () => batch.addToSpectra());
    else batch.addToSpectra();
  };
  return [byRings(clearSpectra), { tasks, run: toSpectra }, byRings(spectraToRings)];
}

/** Runs every stage on the calling thread. */
export function runStages(operation: Operation, machine: Machine, pipeline: Pipeline): void {
  for (const stage of stagesOf(operation, machine, pipeline, 0)) {
    for (let task = 0; task < stage.tasks; task++) stage.run(task, (_, section) => section());
  }
}

function clearSpectra({ machine, plan, spectra }: RingJob, from: number, to: number): void {
  machine.doubles.fill(0, spectra + plan.spectrumOffset[from], spectra + plan.spectrumOffset[to]);
}
