import { type Curve, drawChart, type Picture } from "@optisphere/plot";
import { powerSpectrum } from "@optisphere/spectral";
import type { Input } from "../io/input.js";
import { splitSignals } from "../steps/batches.js";
import { complexCoefficients } from "../steps/coefficients.js";
import type { PlotOptions } from "./options.js";
import { chosenSignal, signalName } from "./signal.js";

/** More could not be told apart by colour. */
const MAX_CURVES = 7;

/** The power of each signal by degree, on a logarithmic axis. */
export function plotSpectra(input: Input<"coefficients">, options: PlotOptions): Picture {
  const { title, label = "Power: sum of |a(l,m)|² / (2l+1)", width, signal, minDegree = 0 } = options;
  const table = signal === undefined ? input : chosenSignal(input, signal);
  if (table.signals > MAX_CURVES) {
    throw new Error(`${input.source}: ${table.signals} spectra are too many for one chart. Choose one with --signal.`);
  }
  const curves = splitSignals(complexCoefficients(table, input.metadata.bandLimit)).map(
    (coefficients, index): Curve => {
      const y = powerSpectrum(coefficients).subarray(minDegree);
      return { name: table.signals > 1 ? signalName(table, index) : undefined, x: y.map((_, i) => minDegree + i), y };
    },
  );
  return drawChart(curves, { title, width, x: { label: "Degree l" }, y: { label, scale: "log" } });
}
