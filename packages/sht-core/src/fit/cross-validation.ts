import { columnEnergy, degreesOf, type Problem } from "./problem.js";
import type { Report, Validation } from "./solver.js";

/** Where each score is costly, the search ends once scores are this many times the best. */
const CLEARLY_WORSE = 1.2;
const HALVINGS = 4;

/**
 * The strength with the least misfit/freedom², which estimates the error at a point left out of the fit
 * (generalised cross-validation: Golub, Heath and Wahba, doi:10.1080/00401706.1979.10489751).
 */
export function chooseStrength(problem: Problem, validations: Validation[], isCostly: boolean, report: Report): number {
  const top = degreesOf(problem).at(-1) ?? 0;
  if (top === 0) return 0;
  // λ = unit·10^exponent runs from flattening degree 1 to changing the top degree by 1e-8.
  const unit = columnEnergy(problem);
  const [strongest, weakest] = [2, -8 - 2 * Math.log10(top * (top + 1))];
  let best = { exponent: strongest, score: Number.POSITIVE_INFINITY };
  let tried = 0;
  const tryExponent = (exponent: number): number => {
    let [misfit, freedom] = [0, 0];
    for (const validation of validations) {
      const terms = validation(unit * 10 ** exponent);
      misfit += terms?.misfit ?? Number.NaN;
      freedom += terms?.freedom ?? Number.NaN;
    }
    const score = misfit / freedom ** 2;
    if (score < best.score) best = { exponent, score };
    report(Math.min(1, ++tried / (strongest - weakest + 1 + 2 * HALVINGS)));
    return score;
  };
  for (let exponent = strongest; exponent >= weakest; exponent--) {
    const score = tryExponent(exponent);
    if (isCostly && !(score <= CLEARLY_WORSE * best.score)) break;
  }
  for (let step = 0.5; step >= 2 ** -HALVINGS; step /= 2) {
    for (const exponent of [best.exponent + step, best.exponent - step]) {
      if (exponent >= weakest && exponent <= strongest) tryExponent(exponent);
    }
  }
  return unit * 10 ** best.exponent;
}
