import { FormatError } from "@optisphere/formats";
import { IllConditionedError } from "@optisphere/sht-core";
import { WorkflowError } from "@optisphere/workflows";
import type { Failure, GridReport, Job, Outcome, Progress, Reply } from "../protocol.js";
import { runExperiment } from "./experiment.js";
import { reportGrid } from "./grid-report.js";

function failureOf(error: unknown): Failure {
  if (error instanceof FormatError) return { message: error.message, setting: error.setting?.[0] };
  // The library's own advice names options that the page does not have.
  const refusal = error instanceof WorkflowError ? error : undefined;
  if (refusal?.code === "convention") return { message: refusal.finding, setting: "convention" };
  if (refusal?.code === "ill-conditioned" || error instanceof IllConditionedError) {
    return {
      message:
        "The grid's noise gain is above 1e8, so the coefficients would be unreliable. " +
        "Use the elimination placement, a wider guard or a lower band limit. " +
        "The compact grid, in the library and on the command line, keeps the noise gain low.",
    };
  }
  if (refusal?.code === "inconsistent") return { message: `${refusal.finding} Raise the band limit.` };
  if (refusal) return { message: refusal.finding };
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
