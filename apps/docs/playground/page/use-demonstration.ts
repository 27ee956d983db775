import { type ComputedRef, computed, watch } from "vue";
import { bounded, type Settings } from "./settings.js";
import { type JobState, useJob } from "./use-job.js";

export interface Demonstration {
  readonly settings: Settings;
  readonly grid: JobState<"grid">;
  readonly experiment: JobState<"experiment">;
  /** Whether the outcome on show belongs to earlier settings. */
  readonly isStale: ComputedRef<boolean>;
  /** The samples of the grid on show that the outcome used. */
  readonly kept: ComputedRef<Uint32Array | undefined>;
  runGrid(): void;
  runExperiment(): void;
}

/** Some settings make a grid, and that grid and the others make an experiment. */
export function useDemonstration(settings: Settings): Demonstration {
  const grid = useJob("grid");
  const experiment = useJob("experiment");
  const design = computed(() => {
    const { bandLimit, placement, guard } = settings;
    return { bandLimit, placement, guard };
  });
  const trial = computed(() => {
    const { signal: name, degree, order, noisePercent, removedPercent, prior, seed } = settings;
    return { signal: { name, degree, order }, noise: noisePercent / 100, removed: removedPercent / 100, prior, seed };
  });

  const runGrid = (): void => grid.run(design.value);
  function runExperiment(): void {
    if (grid.progress) return;
    if (grid.result) experiment.run({ ...trial.value, grid: grid.result.grid });
    else runGrid();
  }
  function keepOrderWithin(degree: number): void {
    settings.order = bounded(settings.order, { min: -degree, max: degree });
  }

  watch(() => settings.degree, keepOrderWithin, { immediate: true });
  watch(design, runGrid, { immediate: true });
  watch(trial, runExperiment);
  watch(
    () => grid.result,
    (report) => (report ? runExperiment() : experiment.stop()),
  );
  const isStale = computed(() => Boolean(grid.progress ?? experiment.progress));
  const kept = computed(() => (experiment.progress ? undefined : experiment.result?.kept));
  return { settings, grid, experiment, isStale, kept, runGrid, runExperiment };
}
