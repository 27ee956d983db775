import { optimalGrid } from "@optisphere/sampling";
import { type Build, RingEngine, simdBackend } from "@optisphere/sht-core/engine";
import { buildsOnOffer, peakMeter } from "../profile/builds.js";
import { legendreFlops } from "../profile/legendre-flops.js";
import { type StageTimes, timeStages } from "../profile/stage-times.js";
import { bestOf } from "../rounds.js";
import { uniformValues } from "../signals.js";

export interface StageSettings {
  readonly bandLimit: number;
  readonly guard: number;
}

export interface StageResult extends StageTimes {
  readonly bandLimit: number;
  readonly operation: "inverse" | "forward";
  readonly build: Build;
  /** The Legendre kernel's rate, and the machine's peak with the same instructions, in operations per second. */
  readonly rate: number;
  readonly peak: number;
}

const MIN_ROUNDS = 3;
const MIN_MILLISECONDS = 1000;

/** A real signal, with each build of the kernels in turn. */
export function measure({ bandLimit, guard }: StageSettings): StageResult[] {
  const grid = optimalGrid(bandLimit, { guard });
  const engines = buildsOnOffer().map((build) => ({
    build,
    engine: new RingEngine(grid, { real: true, spin: 0 }, simdBackend(build)),
  }));
  return (["inverse", "forward"] as const).flatMap((operation) => {
    const contenders = engines.map(({ build, engine }) => ({
      build,
      engine,
      input: uniformValues(operation === "inverse" ? engine.coefficientLength : engine.sampleLength),
      measurePeak: peakMeter(engine.backend),
      times: [] as StageTimes[],
      peaks: [] as number[],
    }));
    const end = performance.now() + MIN_MILLISECONDS;
    for (let round = 0; round < MIN_ROUNDS || performance.now() < end; round++) {
      for (const { engine, input, measurePeak, times, peaks } of contenders) {
        const { machine, pipeline } = engine.load(operation, input);
        times.push(timeStages(operation, machine, pipeline));
        peaks.push(measurePeak());
      }
    }
    return contenders.map(({ build, engine, times, peaks }) => {
      const best = bestOf(times);
      const { machine, pipeline } = engine.prepare(operation);
      const rate = (1e3 * legendreFlops(machine, pipeline, engine.backend.width)) / best.legendre;
      return { bandLimit, operation, build, ...best, rate, peak: Math.max(...peaks) };
    });
  });
}
