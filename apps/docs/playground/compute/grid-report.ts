import { csvFormat, jsonFormat } from "@optisphere/formats";
import { gaussGrid, gridPoints, optimalGrid, sampleCount, vectorsOfPoints } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import type { GridReport, GridRequest, OnProgress } from "../protocol.js";
import { blobOf } from "./blob.js";

/** Makes a grid, measures it and writes its files. */
export async function reportGrid(request: GridRequest, onProgress: OnProgress): Promise<GridReport> {
  const { bandLimit, placement, guard } = request;
  onProgress({ stage: "Placing the rings" });
  const grid = optimalGrid(bandLimit, { placement, guard });
  onProgress({ stage: "Measuring the noise gain" });
  const sht = createTransform(grid, { real: true });
  return {
    ...request,
    grid,
    vectors: Float32Array.from(vectorsOfPoints(gridPoints(grid)).flat()),
    samples: sampleCount(grid),
    gaussSamples: sampleCount(gaussGrid(bandLimit)),
    noiseGain: sht.noiseGain(),
    backend: sht.backend,
    csv: await blobOf(csvFormat.write({ kind: "grid", grid }), "text/csv"),
    json: await blobOf(jsonFormat.write({ kind: "grid", grid }), "application/json"),
  };
}
