import { type Grid, gridPoints } from "@optisphere/sampling";
import type { ExperimentRequest } from "../protocol.js";
import { fileCoefficients } from "./file-coefficients.js";
import { fileSamples } from "./file-samples.js";
import type { Measurements } from "./measurements.js";
import { type OnNote, readFile } from "./read-file.js";
import { bandLimited, builtInSignal, type Signal } from "./signals.js";

/** What an experiment starts from. Someone's own samples come with no truth. */
export interface Subject {
  readonly measurements: Measurements;
  readonly truth?: Signal;
}

function sampleOn(grid: Grid, truth: Signal, onNote: OnNote): Subject {
  const { bandLimit } = grid;
  if (truth.coefficients.subarray(bandLimit ** 2).some((value) => value !== 0)) {
    onNote(`The signal has degrees of ${bandLimit} and above. The grid cannot tell them from lower ones: they alias.`);
  }
  const points = gridPoints(grid);
  const values = truth.valuesAt(points);
  return { truth, measurements: { bandLimit, points, values, on: { grid, indices: Uint32Array.from(values.keys()) } } };
}

export async function subjectOf({ grid, source, seed }: ExperimentRequest, onNote: OnNote): Promise<Subject> {
  if ("name" in source) return sampleOn(grid, builtInSignal(source, grid.bandLimit, seed), onNote);
  const table = await readFile(source, onNote);
  if (table.kind === "samples") return { measurements: fileSamples(table, grid.bandLimit, onNote) };
  return sampleOn(grid, bandLimited(await fileCoefficients(table, source.options.convention, onNote)), onNote);
}
