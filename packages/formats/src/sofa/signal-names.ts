import { binCount } from "./real-fft.js";

/** The labels of the bins of a response, with enough decimals to tell them apart. */
export function binLabels(sampleRate: number, length: number): string[] {
  const step = sampleRate / length;
  const decimals = Math.min(20, Math.max(2, Math.ceil(1 - Math.log10(step))));
  return Array.from({ length: binCount(length) }, (_, bin) => frequencyLabel(Number((bin * step).toFixed(decimals))));
}

export function frequencyLabel(frequency: number): string {
  return `${frequency}Hz`;
}

export function tapLabels(length: number): string[] {
  return Array.from({ length }, (_, tap) => `t${tap}`);
}

/** Every label for the first receiver, then for the next. */
export function signalNames(receivers: readonly string[], labels: readonly string[]): string[] {
  return receivers.flatMap((receiver) => labels.map((label) => `${receiver}_${label}`));
}
