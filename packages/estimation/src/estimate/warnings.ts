import type { Findings } from "./problem.js";
import type { Samples } from "./samples.js";
import type { EstimateWarning } from "./types.js";

/** With fewer places, a learned spectrum is little more than a guess. */
const FEW_PLACES = 30;
/** Errors below this share of a signal's RMS are the solver's own, and need not agree. */
const NEGLIGIBLE = 3e-4;

function disagrees({ leftOut: { count, error, predicted } }: Findings, variance: number): boolean {
  if (Math.max(error, predicted) <= NEGLIGIBLE ** 2 * variance) return false;
  // A quarter, and three standard deviations of an RMS over so many values.
  return Math.abs(Math.log(error / predicted)) / 2 > Math.log(1.25) + 3 / Math.sqrt(2 * count);
}

/** `findings` has a gap for each signal that is constant. */
export function warningsOf(
  { places, variances }: Samples,
  findings: readonly (Findings | undefined)[],
  stated: boolean,
): EstimateWarning[] {
  const warnings: EstimateWarning[] = [];
  const warn = (
    code: EstimateWarning["code"],
    applies: (found: Findings | undefined, signal: number) => boolean,
    describe: (first: number) => string,
  ): void => {
    const signals = findings.flatMap((found, signal) => (applies(found, signal) ? [signal] : []));
    if (signals.length === 0) return;
    const which = findings.length > 1 ? ` This concerns ${signals.length} of the ${findings.length} signals.` : "";
    warnings.push({ code, signals, message: describe(signals[0]) + which });
  };
  warn(
    "constant",
    (found) => !found,
    () => "All values are equal, so the estimate is that constant, and they say nothing of its error elsewhere.",
  );
  warn(
    "few-points",
    (found) => Boolean(found) && !stated && places < FEW_PLACES,
    () => `The spectrum was learned from only ${places} points, so the errors are rough. State it if you know it.`,
  );
  warn(
    "not-converged",
    (found) => found?.converged === false,
    () => "The solver ran out of steps, so the estimate is less exact than its errors say. State a larger noise.",
  );
  warn(
    "errors-disagree",
    (found, signal) => found !== undefined && places > 1 && disagrees(found, variances[signal]),
    (first) => {
      const { error = 0, predicted = 0 } = findings[first]?.leftOut ?? {};
      return (
        `Samples that were left out were missed by ${Math.sqrt(error).toPrecision(3)} RMS, where the model predicts ` +
        `${Math.sqrt(predicted).toPrecision(3)}, so the error bars are probably too ${error > predicted ? "small" : "large"}. ` +
        "Look for outliers, and check any weights, spectrum or noise that you stated."
      );
    },
  );
  return warnings;
}
