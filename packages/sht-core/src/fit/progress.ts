/** Told the fraction of some work that is done. */
export type Report = (fraction: number) => void;

export const silent: Report = () => {};

/** The report of a step that takes the work from one fraction to another. */
export function span(report: Report, from: number, to: number): Report {
  return (fraction) => report(from + (to - from) * fraction);
}

/** Passes on fractions that do not fall, and keeps 1 for the caller to announce. */
export function rising(report: Report): Report {
  let reached = 0;
  return (fraction) => {
    if (fraction > reached) reached = Math.min(fraction, 0.999);
    report(reached);
  };
}
