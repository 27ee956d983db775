import { type Curve, drawChart, type Picture } from "@optisphere/plot";
import {
  chosenSpectra,
  cutOff,
  inNormalization,
  isCrossSpectrum,
  normalizationOf,
  type SpectraInput,
} from "../coefficients/spectra-tables.js";
import { located, WorkflowError } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import type { PlotOptions } from "./signal.js";

/** More could not be told apart by colour. */
const MAX_CURVES = 7;
const LABELS = {
  cl: "Power: sum of |a(l,m)|² / (2l+1)",
  dl: "Power: l(l+1) C(l) / 2π",
  energy: "Energy: sum of |a(l,m)|²",
  power: "Degree variance: sum of |a(l,m)|² / 4π",
  lowes: "Lowes spectrum",
};
const MAP_OPTIONS = [
  "points",
  "projection",
  "centre",
  "sky",
  "skyFrame",
  "coastlines",
  "colourMap",
  "range",
  "part",
  "plane",
  "frequency",
] as const;

/** Spectra on a logarithmic axis. Cross spectra have signs, so they are drawn only alone, and on a linear one. */
export function plotSpectra(input: SpectraInput, options: PlotOptions): Picture {
  const { title, width, column, minDegree = 0 } = options;
  const { option } = wordsOf(options);
  const stray = MAP_OPTIONS.find((name) => options[name]);
  if (stray && !options.spectrum) {
    throw new WorkflowError(
      "signals",
      located(input, "Spectra give a chart, not a map."),
      `Leave out ${option(stray)}.`,
    );
  }
  const table = inNormalization(
    cutOff(chosenSpectra(input, column), options.bandLimit, options),
    options.normalization,
  );
  const powers = table.spectra.filter(({ name }) => !isCrossSpectrum(name));
  const shown = powers.length > 0 ? powers : table.spectra;
  if (shown.length > MAX_CURVES) {
    const finding = located(input, `${shown.length} spectra are too many for one chart.`);
    throw new WorkflowError("signals", finding, `Choose one with ${option("column")}.`);
  }
  const lmax = shown[0].values.length - 1;
  if (minDegree > lmax) {
    const finding = `${option("minDegree", minDegree)} leaves nothing: the degrees end at ${lmax}.`;
    throw new WorkflowError("band-limit", located(input, finding));
  }
  const curves = shown.map(({ name, values }): Curve => {
    const y = values.subarray(minDegree);
    return { name: name && name !== input.normalization ? name : undefined, x: y.map((_, i) => minDegree + i), y };
  });
  const units = table.units ? ` (${table.units.replace(/^u(?=K)/, "μ").replace("^2", "²")})` : "";
  const { label = LABELS[normalizationOf(table)] + units } = options;
  const omitted = table.spectra.filter((spectrum) => !shown.includes(spectrum)).map(({ name }) => name);
  const caption = omitted.length > 0 ? `Cross spectra not drawn: ${omitted.join(", ")}.` : undefined;
  const scale = powers.length > 0 ? "log" : "linear";
  return drawChart(curves, { title, width, caption, x: { label: "Degree l" }, y: { label, scale } });
}
