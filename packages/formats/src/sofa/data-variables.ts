import type { SamplesDocument } from "../document.js";
import { excerpt, FormatError } from "../format-error.js";
import type { Variable } from "../hdf5/write-netcdf.js";
import { signalAt } from "../signals.js";
import { realFft } from "./real-fft.js";
import type { SignalLayout } from "./signal-layout.js";

/** An imaginary part that counts as zero, relative to the largest value: above what an iterative solver leaves. */
const NEGLIGIBLE = 1e-3;

/** The variables that hold a document's responses. */
export function dataVariables(document: SamplesDocument, layout: SignalLayout): Record<string, Variable> {
  const { receivers, length } = layout;
  const data = (transform: (spectrum: Float64Array) => Float64Array): Variable => ({
    dimensions: "MRN",
    values: scatter(document, receivers.length, length, transform),
  });
  const part = (offset: number): Variable => {
    const out = new Float64Array(length);
    return data((pairs) => out.map((_, n) => pairs[2 * n + offset]));
  };
  if (layout.kind === "frequencies") {
    if (document.delays) throw new FormatError("Transfer functions have no Data.Delay. Put the delays in their phase.");
    return {
      N: { dimensions: "N", values: layout.frequencies, attributes: { LongName: "frequency", Units: "hertz" } },
      "Data.Real": part(0),
      "Data.Imag": part(1),
    };
  }
  if (layout.kind === "bins") requireRealEnds(document, layout);
  return {
    "Data.IR": layout.kind === "bins" ? data(realFft(length).inverse) : part(0),
    "Data.SamplingRate": { dimensions: "I", values: [layout.sampleRate], attributes: { Units: "hertz" } },
    "Data.Delay": delayVariable(document, receivers.length),
  };
}

function delayVariable({ delays, points }: SamplesDocument, receivers: number): Variable {
  if (delays === undefined) return { dimensions: "IR", values: new Float64Array(receivers) };
  const count = points.theta.length;
  if (delays.length !== receivers * count) {
    throw new FormatError(
      `There are ${delays.length} delays. Expected one for each of ${receivers} receivers at ${count} directions.`,
    );
  }
  const bad = delays.findIndex((delay) => !(delay >= 0 && Number.isFinite(delay)));
  if (bad >= 0) throw new FormatError(`Delay ${bad} is ${delays[bad]}. Expected 0 or more samples.`);
  return {
    dimensions: "MR",
    values: delays.map((_, i) => delays[(i % receivers) * count + Math.floor(i / receivers)]),
  };
}

/** From one signal for each label to M × R × N. `transform` takes one direction and receiver's values as re, im. */
function scatter(
  { values, complex, signals, points }: SamplesDocument,
  receivers: number,
  length: number,
  transform: (pairs: Float64Array) => Float64Array,
): Float64Array {
  const count = points.theta.length;
  const labels = signals / receivers;
  const pairs = new Float64Array(2 * labels);
  const data = new Float64Array(count * receivers * length);
  for (let point = 0; point < count; point++) {
    for (let receiver = 0; receiver < receivers; receiver++) {
      for (let label = 0; label < labels; label++) {
        const at = (receiver * labels + label) * count + point;
        pairs[2 * label] = values[complex ? 2 * at : at];
        if (complex) pairs[2 * label + 1] = values[2 * at + 1];
      }
      data.set(transform(pairs), (point * receivers + receiver) * length);
    }
  }
  return data;
}

/** The inverse transform drops the imaginary parts at 0 Hz and half the sample rate. */
function requireRealEnds({ values, complex, signals, names = [] }: SamplesDocument, layout: SignalLayout): void {
  if (!complex) return;
  const limit = NEGLIGIBLE * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (let signal = 0; signal < signals; signal++) {
    if ((2 * (signal % (signals / layout.receivers.length))) % layout.length !== 0) continue;
    const bins = signalAt({ values, signals }, signal);
    if (bins.every((value, i) => i % 2 === 0 || Math.abs(value) <= limit)) continue;
    throw new FormatError(
      `Signal ${excerpt(names[signal])} is complex, but an impulse response is real at 0 Hz and at half its sample ` +
        "rate. To write transfer functions, set the detail dataType to TF.",
    );
  }
}
