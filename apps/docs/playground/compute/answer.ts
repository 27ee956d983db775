import { FormatError } from "@optisphere/formats";
import { IllConditionedError } from "@optisphere/sht-core";
import type { Failure, GridReport, Job, Outcome, Progress, Reply } from "../protocol.js";
import { runExperiment } from "./experiment.js";
import { reportGrid } from "./grid-report.js";

function failureOf(error: unknown): Failure {
  if (error instanceof FormatError) return { message: error.message, setting: error.setting?.[0] };
  if (error instanceof IllConditionedError) {
    // The library's own remedy names options that the page does not have.
    return {
      message:
        "The grid's noise gain is above 1e8, so the coefficients would be unreliable. " +
        "Use the elimination placement, a wider guard or a lower band limit.",
    };
  }
  return { message: error instanceof Error ? error.message : String(error) };
}

/** Does a job. The last reply is its result or its failure. */
export async function answer(job: Job, send: (reply: Reply<GridReport | Outcome>) => void): Promise<void> {
  const onProgress = (progress: Progress): void => send({ progress });
  try {
    const work = job.kind === "grid" ? reportGrid(job.request, onProgress) : runExperiment(job.request, onProgress);
    send({ result: await work });
  } catch (error) {
    send({ failure: failureOf(error) });
  }
}
