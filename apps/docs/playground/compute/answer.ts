import type { Job, Jobs, OnProgress, Reply } from "../protocol.js";
import { analyseFile } from "./analysis.js";
import { runExperiment } from "./experiment.js";
import { reportGrid } from "./grid-report.js";
import { makePlan } from "./plan.js";
import { failureOf } from "./voice.js";

type Result = Jobs[keyof Jobs]["result"];

function work(job: Job, onProgress: OnProgress): Promise<Result> {
  switch (job.kind) {
    case "grid":
      return reportGrid(job.request, onProgress);
    case "experiment":
      return runExperiment(job.request, onProgress);
    case "plan":
      return makePlan(job.request, onProgress);
    case "analysis":
      return analyseFile(job.request, onProgress);
  }
}

/** Does a job. The last reply is its result or its failure. */
export async function answer(job: Job, send: (reply: Reply<Result>) => void): Promise<void> {
  try {
    send({ result: await work(job, (progress) => send({ progress })) });
  } catch (error) {
    send({ failure: failureOf(error, job.kind) });
  }
}
