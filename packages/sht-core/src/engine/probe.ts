import { noiseSource } from "@optisphere/legendre/shared";
import type { Machine } from "./machine.js";
import { OrderBatch } from "./order-batch.js";
import { BATCH_ORDERS, type Pipeline } from "./planner.js";

/**
 * A rough noise gain, for a fraction of a transform's cost. White noise stays white under the ring FFTs, and the
 * Legendre stage keeps its energy, so one noise vector goes through the completion alone.
 */
export function probeGain({ machine, pipeline: analysis }: { machine: Machine; pipeline: Pipeline }): number {
  fillSpectraWithNoise(machine, analysis);
  const areas = columnAreas(machine, analysis);
  let energy = 0;
  for (let index = Math.ceil(analysis.legendre.recurrence.bandLimit / BATCH_ORDERS) - 1; index >= 0; index--) {
    const batch = new OrderBatch(machine, analysis, analysis.scratch[0], index, true);
    batch.readSpectra();
    energy += batch.energy(areas);
  }
  return Number.isNaN(energy) ? Number.POSITIVE_INFINITY : Math.sqrt(energy / (4 * Math.PI));
}

/** A bin has variance 1/n. A real ring's bins also stand for their negative orders. */
function fillSpectraWithNoise({ doubles }: Machine, { rings }: Pipeline): void {
  const { counts, spectrumOffset } = rings.fourier;
  const fill = noiseSource();
  for (const [ring, count] of counts.entries()) {
    const bins = doubles.subarray(rings.spectra + spectrumOffset[ring], rings.spectra + spectrumOffset[ring + 1]);
    fill(bins, 1 / Math.sqrt((rings.real ? 1 : 2) * count));
  }
}

/** The area of the sphere that each column stands for. */
function columnAreas({ doubles }: Machine, { bridge }: Pipeline): Float64Array {
  if (bridge.kind === "diagonal") {
    const areas = new Float64Array(bridge.firstColumn + bridge.count);
    areas.set(doubles.subarray(bridge.weights, bridge.weights + bridge.count), bridge.firstColumn);
    return areas;
  }
  const step = (2 * Math.PI) / (2 * bridge.count - 1);
  return Float64Array.from({ length: bridge.count }, (_, t) => 2 * Math.PI * step * Math.sin(step * (t + 0.5)));
}
