import {
  blurred,
  chooseSamples,
  minimumNorm,
  type RecoverOptions,
  recover,
  sampled,
  smoothness,
  sparseValues,
  totalVariation,
} from "@optisphere/compressed-sensing";
import { drawMap, type MapOptions, type Picture, rasterGrid } from "@optisphere/plot";
import { gaussGrid, optimalGrid, sampleCount } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { FIGURE_WIDTH, type Part } from "../experiments/part.js";
import { formatTable } from "../table.js";
import { capsScene, decibels, normalValues, type Position, sourcesScene, valuesAt } from "./scenes.js";

const DEGREE = Math.PI / 180;
const RASTER = { rows: 120, columns: 240 };
const CAPS_LOOK: MapOptions = { range: [-0.25, 1.25] };
const CAPS_SEED = 3;

const bandLimitFor = (quick: boolean): number => (quick ? 8 : 32);

function mapOf(coefficients: Float64Array, look: MapOptions): Picture {
  const values = createTransform(rasterGrid(Math.sqrt(coefficients.length), RASTER), { real: true }).inverse(
    coefficients,
  );
  return drawMap({ ...RASTER, values }, { width: FIGURE_WIDTH, graticule: false, ...look });
}

/** A picture must not show an iterate that is not the solution. */
function solve(problem: RecoverOptions): Float64Array {
  const { coefficients, converged, iterations } = recover(problem);
  if (!converged) throw new Error(`A recovery did not converge in ${iterations} iterations.`);
  return coefficients;
}

function withNoise(values: Float64Array, sigma: number): Float64Array {
  return normalValues(values.length, 1).map((value, i) => values[i] + sigma * value);
}

function qualityTable(truth: Float64Array, estimates: Readonly<Record<string, Float64Array>>): string {
  return formatTable<[string, Float64Array]>(
    [
      ["Method", ([name]) => name],
      ["Signal-to-error ratio (dB)", ([, estimate]) => decibels(truth, estimate).toFixed(1)],
    ],
    Object.entries(estimates),
  );
}

export const inpainting: Part = {
  name: "inpainting",
  run({ quick }) {
    const grid = optimalGrid(bandLimitFor(quick));
    const truth = capsScene(grid.bandLimit, CAPS_SEED);
    const operator = sampled(
      createTransform(grid, { real: true }),
      chooseSamples(grid, Math.round(0.3 * sampleCount(grid))),
    );
    const problem = { operator, measurements: operator.apply(truth) };
    const [before, smooth, after] = [minimumNorm(), smoothness(), totalVariation()].map((prior) =>
      solve({ ...problem, prior }),
    );
    return {
      figures: {
        caps: mapOf(truth, CAPS_LOOK),
        "inpainting-before": mapOf(before, CAPS_LOOK),
        "inpainting-after": mapOf(after, CAPS_LOOK),
      },
      tables: [qualityTable(truth, { "Minimum norm": before, Smoothness: smooth, "Total variation": after })],
    };
  },
};

export const denoising: Part = {
  name: "denoising",
  run({ quick }) {
    const noise = 0.2;
    const grid = gaussGrid(bandLimitFor(quick));
    const sht = createTransform(grid, { real: true });
    const truth = capsScene(grid.bandLimit, CAPS_SEED);
    const measurements = withNoise(sht.inverse(truth), noise);
    const operator = sampled(sht, chooseSamples(grid, sampleCount(grid)));
    const before = sht.forward(measurements);
    const [smooth, after] = [smoothness(), totalVariation()].map((prior) =>
      solve({ operator, measurements, noise, prior }),
    );
    return {
      figures: { "denoising-before": mapOf(before, CAPS_LOOK), "denoising-after": mapOf(after, CAPS_LOOK) },
      tables: [qualityTable(truth, { "Forward transform": before, Smoothness: smooth, "Total variation": after })],
    };
  },
};

export const deconvolution: Part = {
  name: "deconvolution",
  run({ quick }) {
    const noise = 0.001;
    const grid = gaussGrid(bandLimitFor(quick));
    const sht = createTransform(grid, { real: true });
    const atLatitude = (degrees: number): Position => [(90 - degrees) * DEGREE, 30 * DEGREE];
    const truth = sourcesScene(grid.bandLimit, [atLatitude(-10), atLatitude(10)]);
    const operator = blurred(sampled(sht, chooseSamples(grid, sampleCount(grid))), { fwhm: 25 * DEGREE });
    const measurements = withNoise(operator.apply(truth), noise);
    const before = sht.forward(measurements);
    const after = solve({ operator, measurements, noise, prior: sparseValues() });
    const rows = Object.entries({ "True signal": truth, Blurred: before, Recovered: after }).map(([name, signal]) => [
      name,
      ...Array.from(valuesAt(signal, [-10, 0, 10].map(atLatitude)), (value) => value.toFixed(2)),
    ]);
    const headings = ["Value", "At the south spot", "Midway", "At the north spot"];
    const look: MapOptions = { colourMap: "magma" };
    return {
      figures: {
        sources: mapOf(truth, look),
        "deconvolution-before": mapOf(before, look),
        "deconvolution-after": mapOf(after, look),
      },
      tables: [
        formatTable<string[]>(
          headings.map((heading, column) => [heading, (row) => row[column]]),
          rows,
        ),
      ],
    };
  },
};
