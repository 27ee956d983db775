import { csvFormat, jsonFormat } from "@optisphere/formats";
import { gaussGrid, gridPoints, sampleCount, vectorsOfPoints } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { designGrid } from "@optisphere/workflows";
import type { GridReport, GridRequest, OnProgress } from "../protocol.js";
import { blobOf } from "./blob.js";

/** Makes a grid, measures it and writes its files. */
export async function reportGrid(request: GridRequest, onProgress: OnProgress): Promise<GridReport> {
  const { bandLimit, placement, guard } = request;
  onProgress({ stage: "Placing the rings" });
  // The page shows a singular grid too, with its gain.
  const { document, grid } = await designGrid({ bandLimit, placement, guard, allowIllConditioned: true });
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
    csv: await blobOf(csvFormat.write(document), "text/csv"),
    json: await blobOf(jsonFormat.write(document), "application/json"),
  };
}
