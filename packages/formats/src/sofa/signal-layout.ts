import type { SamplesDocument } from "../document.js";
import { excerpt, FormatError } from "../format-error.js";
import { positiveDetail } from "./details.js";
import { checkSize } from "./header.js";
import { binLabels, signalNames, tapLabels } from "./signal-names.js";

/** What the names and details of a document say that its signals are. */
export type SignalLayout = { readonly receivers: readonly string[]; readonly length: number } & (
  | { readonly kind: "taps" | "bins"; readonly sampleRate: number }
  | { readonly kind: "frequencies"; readonly frequencies: readonly number[] }
);

const NAME = /^(.+)_(t\d+|\d+(?:\.\d+)?(?:e[+-]?\d+)?Hz)$/;

/** Refuses signals that are not whole responses in order: a lost or moved column would be another sound. */
export function signalLayout({ names, complex, points, metadata: { details = {} } }: SamplesDocument): SignalLayout {
  const parts = (names ?? [""]).map((name) => NAME.exec(name) ?? refuseName(name));
  const receivers = [...new Set(parts.map(([, receiver]) => receiver))];
  const labels = [...new Set(parts.map(([, , label]) => label))];
  const check = (expected: readonly string[], numbers: number): void => {
    checkSize(points.theta.length, receivers.length * numbers);
    requireNames(names ?? [], signalNames(receivers, expected));
  };
  const isTime = labels[0].startsWith("t");
  if (!isTime && details.dataType === "TF") {
    const tap = labels.find((label) => label.startsWith("t"));
    if (tap !== undefined) throw new FormatError(`The signals mix frequencies and taps such as ${tap}. Keep one kind.`);
    check(labels, 2 * labels.length);
    return { kind: "frequencies", receivers, length: labels.length, frequencies: labels.map(Number.parseFloat) };
  }
  if (isTime && complex) throw new FormatError("Impulse responses are real, but these taps are complex.");
  const sampleRate = positiveDetail(details, "sampleRate");
  const length = isTime ? labels.length : positiveDetail(details, "length");
  if (sampleRate === undefined || length === undefined || !Number.isInteger(length)) {
    throw new FormatError(
      "Impulse responses need the details sampleRate, in hertz, and length, a whole number of taps. Start the CSV " +
        'with lines such as "# details.sampleRate: 48000" and "# details.length: 256", or with ' +
        '"# details.dataType: TF" to write transfer functions. JSON takes them in "details".',
    );
  }
  checkSize(1, length);
  check(isTime ? tapLabels(length) : binLabels(sampleRate, length), length);
  return { kind: isTime ? "taps" : "bins", receivers, length, sampleRate };
}

function refuseName(name: string): never {
  throw new FormatError(
    `SOFA needs signals named by ear and frequency or tap, such as left_1000Hz or left_t0, but ` +
      `${name === "" ? "these have no names" : `one is ${excerpt(name)}`}. ` +
      "Keep coefficients from a SOFA file as CSV or JSON, which hold the names.",
  );
}

function requireNames(names: readonly string[], expected: readonly string[]): void {
  const index = (names.length > expected.length ? names : expected).findIndex((_, i) => names[i] !== expected[i]);
  if (index < 0) return;
  const [found, wanted] = [names, expected].map((list) => (index < list.length ? excerpt(list[index]) : "none"));
  throw new FormatError(
    `Signal ${index + 1} is ${found}, but ${wanted} was expected. Give every receiver all its signals, in order. ` +
      'To write only some frequencies, as transfer functions, set the detail dataType to TF: "# details.dataType: TF".',
  );
}
