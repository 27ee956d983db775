import { onUnmounted, shallowReactive } from "vue";
import type { Failure, Job, Jobs, Progress } from "../protocol.js";
import { Runner } from "./runner.js";

/** One kind of job as the page sees it. While a new one runs, `result` is still the last one's. */
export interface JobState<Kind extends keyof Jobs> {
  result?: Jobs[Kind]["result"];
  failure?: Failure;
  progress?: Progress;
  isStopped: boolean;
  run(request: Jobs[Kind]["request"]): void;
  stop(): void;
}

export function useJob<Kind extends keyof Jobs>(kind: Kind): JobState<Kind> {
  const runner = new Runner<Jobs[Kind]["result"]>(
    () => new Worker(new URL("../worker.ts", import.meta.url), { type: "module" }),
    (reply) => Object.assign(state, "progress" in reply ? reply : { ...NOTHING, ...reply }),
  );
  const state: JobState<Kind> = shallowReactive({
    ...NOTHING,
    run(request): void {
      Object.assign(state, { progress: { stage: "Starting" }, failure: undefined, isStopped: false });
      runner.run({ kind, request } as Job);
    },
    stop(): void {
      runner.stop();
      Object.assign(state, NOTHING, { isStopped: true });
    },
  });
  onUnmounted(() => runner.stop());
  return state;
}

const NOTHING = { result: undefined, failure: undefined, progress: undefined, isStopped: false };
