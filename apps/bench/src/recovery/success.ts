import {
  chooseSamples,
  type RecoverOptions,
  recover,
  sampled,
  sparseCoefficients,
  totalVariation,
} from "@optisphere/compressed-sensing";
import { drawChart } from "@optisphere/plot";
import {
  driscollHealyGrid,
  type Grid,
  type Measure,
  mcEwenWiauxGrid,
  optimalGrid,
  sampleCount,
} from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { FIGURE_WIDTH, type Part } from "../experiments/part.js";
import { type Column, formatTable } from "../table.js";
import { capsScene, decibels, sparseScene } from "./scenes.js";

/** Where measurements are drawn from, and with what chances. */
interface Source {
  readonly label: string;
  readonly gridAt: (bandLimit: number) => Grid;
  readonly measure?: Measure;
}

const SOURCES: readonly Source[] = [
  { label: "L²", gridAt: optimalGrid },
  { label: "McEwen-Wiaux", gridAt: mcEwenWiauxGrid },
  { label: "Driscoll-Healy", gridAt: driscollHealyGrid },
  // The control: it tells the effect of the grid from that of spreading the measurements evenly.
  { label: "McEwen-Wiaux by area", gridAt: mcEwenWiauxGrid, measure: "sin" },
];

interface Size {
  readonly bandLimit: number;
  /** The numbers of measurements to try. */
  readonly counts: readonly number[];
  readonly trials: number;
}

type Solver = Pick<RecoverOptions, "prior" | "tolerance" | "maxIterations">;

interface Experiment {
  readonly name: string;
  readonly title: string;
  readonly full: Size;
  readonly quick: Size;
  /** A success is a converged run with at least this signal-to-error ratio. */
  readonly leastDecibels: number;
  /** The median ratio says nothing where recovery is exact. Without it, the table counts the accurate runs. */
  readonly showMedian: boolean;
  scene(bandLimit: number, seed: number): Float64Array;
  readonly solver: Solver;
}

interface Trial {
  readonly decibels: number;
  readonly converged: boolean;
}

/** Recovers each scene from its own random choice of `count` samples. */
function runTrials(
  grid: Grid,
  measure: Measure | undefined,
  scenes: readonly Float64Array[],
  count: number,
  solver: Solver,
): Trial[] {
  const sht = createTransform(grid, { real: true });
  return scenes.map((truth, trial) => {
    const indices = chooseSamples(grid, count, { measure, seed: 1000 * count + trial });
    const samples = sht.inverse(truth);
    const measurements = Float64Array.from(indices, (index) => samples[index]);
    const { coefficients, converged } = recover({ operator: sampled(sht, indices), measurements, ...solver });
    return { decibels: decibels(truth, coefficients), converged };
  });
}

function median(trials: readonly Trial[]): number {
  const sorted = Float64Array.from(trials, (trial) => trial.decibels).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function successPart({ name, title, leastDecibels, showMedian, scene, solver, ...sizes }: Experiment): Part {
  const successes = (trials: readonly Trial[]): number =>
    trials.filter((trial) => trial.converged && trial.decibels >= leastDecibels).length;
  const accurate = (trials: readonly Trial[]): number =>
    trials.filter((trial) => trial.decibels >= leastDecibels).length;
  const cell = (trials: readonly Trial[]): string =>
    `${successes(trials)} (${showMedian ? `${median(trials).toFixed(1)} dB` : accurate(trials)})`;
  return {
    name,
    run({ quick, progress }) {
      const { bandLimit, counts, trials } = quick ? sizes.quick : sizes.full;
      const scenes = Array.from({ length: trials }, (_, trial) => scene(bandLimit, trial + 1));
      const results = SOURCES.map(({ label, gridAt, measure }) => {
        const grid = gridAt(bandLimit);
        progress(label);
        return { label, grid, byCount: counts.map((count) => runTrials(grid, measure, scenes, count, solver)) };
      });
      const chart = drawChart(
        results.map(({ label, byCount }) => ({
          name: label,
          x: counts,
          y: byCount.map((runs) => (100 * successes(runs)) / trials),
          style: "line-dots",
        })),
        {
          title: `${title}, L = ${bandLimit}`,
          x: { label: "Measurements" },
          y: { label: `Successes in ${trials} trials (%)` },
          width: FIGURE_WIDTH,
        },
      );
      const columns = results.map(
        ({ label, grid, byCount }): Column<number> => [
          `${label} (${sampleCount(grid)} points)`,
          (row) => cell(byCount[row]),
        ],
      );
      const table = formatTable([["Measurements", (row) => String(counts[row])], ...columns], [...counts.keys()]);
      const runs = results.flatMap(({ byCount }) => byCount.flat());
      const aside = showMedian ? "the median signal-to-error ratio" : "the runs that were accurate, converged or not";
      const note =
        `Successes in ${trials} trials, and in brackets ${aside}. ` +
        `Of ${runs.length} runs, ${runs.filter(({ converged }) => converged).length} converged.`;
      return { figures: { [name]: chart }, tables: [table, note] };
    },
  };
}

export const sparseSuccess = successPart({
  name: "sparse",
  title: "10 non-zero coefficients",
  full: { bandLimit: 16, counts: [40, 50, 60, 70, 80], trials: 12 },
  quick: { bandLimit: 8, counts: [56], trials: 2 },
  leastDecibels: 60,
  showMedian: false,
  scene: (bandLimit, seed) => sparseScene(bandLimit, 10, seed),
  // Failures run to the limit, and with the defaults they would take ten times as long.
  solver: { prior: sparseCoefficients(), tolerance: 1e-5, maxIterations: 1000 },
});

export const variationSuccess = successPart({
  name: "total-variation",
  title: "Total variation",
  full: { bandLimit: 16, counts: [128, 160, 192, 224], trials: 10 },
  quick: { bandLimit: 8, counts: [56], trials: 2 },
  leastDecibels: 20,
  showMedian: true,
  scene: capsScene,
  solver: { prior: totalVariation() },
});
