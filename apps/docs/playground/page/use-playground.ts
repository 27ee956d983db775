import { type ComputedRef, computed, onMounted, shallowReactive, watch } from "vue";
import type { GridRequest } from "../protocol.js";
import { AS_THE_FILE_SAYS, FIRST_SETTINGS, requestOf, type Settings, USUAL_PRIORS } from "./settings.js";
import { type JobState, useJob } from "./use-job.js";

export interface Playground {
  readonly design: GridRequest;
  readonly settings: Settings;
  readonly grid: JobState<"grid">;
  readonly experiment: JobState<"experiment">;
  /** Whether the outcome on show belongs to earlier settings. */
  readonly isStale: ComputedRef<boolean>;
  /** The samples of the grid on show that the outcome used. */
  readonly kept: ComputedRef<Uint32Array | undefined>;
  runGrid(): void;
  runExperiment(): void;
  openFile(files: FileList | null | undefined): void;
}

/** The page's state: the design makes a grid, and that grid and the settings make an experiment. */
export function usePlayground(): Playground {
  const design = shallowReactive<GridRequest>({ bandLimit: 24, placement: "elimination", guard: 0 });
  const settings = shallowReactive({ ...FIRST_SETTINGS });
  const grid = useJob("grid");
  const experiment = useJob("experiment");

  const runGrid = (): void => grid.run({ ...design });
  function runExperiment(): void {
    if (grid.progress) return;
    if (grid.result) experiment.run(requestOf(settings, grid.result.grid));
    else runGrid();
  }
  function openFile(files: FileList | null | undefined): void {
    if (files?.[0]) Object.assign(settings, AS_THE_FILE_SAYS, { signal: "file", file: files[0] });
  }

  function keepOrderWithin(degree: number): void {
    settings.order = Math.max(-degree, Math.min(degree, settings.order));
  }
  function choosePriorFor(signal: Settings["signal"]): void {
    settings.prior = USUAL_PRIORS[signal];
  }

  watch(() => settings.degree, keepOrderWithin, { flush: "sync" });
  watch(() => settings.signal, choosePriorFor, { flush: "sync" });
  onMounted(runGrid);
  watch(design, runGrid);
  watch(settings, runExperiment);
  watch(
    () => grid.result,
    (report) => (report ? runExperiment() : experiment.stop()),
  );
  const isStale = computed(() => Boolean(grid.progress ?? experiment.progress));
  const kept = computed(() => (experiment.progress ? undefined : experiment.result?.kept));
  return { design, settings, grid, experiment, isStale, kept, runGrid, runExperiment, openFile };
}
