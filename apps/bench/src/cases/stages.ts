import { optimalGrid } from "@optisphere/sampling";
import { chooseBackend, RingEngine } from "@optisphere/sht-core/engine";
import { type Build, buildsOnOffer, machineWith } from "../profile/builds.js";
import { legendreFlops } from "../profile/legendre-flops.js";
import { peakMeter } from "../profile/peak.js";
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
  const builds = buildsOnOffer();
  const engine = new RingEngine(optimalGrid(bandLimit, { guard }), { real: true, spin: 0 }, chooseBackend("simd"));
  return (["inverse", "forward"] as const).flatMap((operation) => {
    const { machine, pipeline } = engine.prepare(operation);
    const input = uniformValues(operation === "inverse" ? engine.coefficientLength : engine.sampleLength);
    const contenders = builds.map((build) => ({
      build,
      machine: machineWith(build, machine),
      measurePeak: peakMeter(build),
      times: [] as StageTimes[],
      peaks: [] as number[],
    }));
    const end = performance.now() + MIN_MILLISECONDS;
    for (let round = 0; round < MIN_ROUNDS || performance.now() < end; round++) {
      for (const contender of contenders) {
        contender.machine.doubles.set(input, pipeline.data);
        contender.times.push(timeStages(operation, contender.machine, pipeline));
        contender.peaks.push(contender.measurePeak());
      }
    }
    const flops = legendreFlops(operation, machine, pipeline);
    return contenders.map(({ build, times, peaks }) => {
      const best = bestOf(times);
      return { bandLimit, operation, build, ...best, rate: (1e3 * flops) / best.legendre, peak: Math.max(...peaks) };
    });
  });
}
