import { largestSize, normalize } from "@optisphere/legendre/shared";

export interface LsqrLimits {
  readonly maxIterations: number;
  /** Stop when ‖r‖ ≤ this·(‖b‖ + ‖A‖‖x‖), for the residual r = b − Ax. */
  readonly residualTolerance: number;
  /** Stop when ‖Aᴴr‖ ≤ this·‖A‖‖r‖, which is how data that no x fits exactly ends. */
  readonly gradientTolerance: number;
}

export interface LsqrResult {
  readonly solution: Float64Array;
  readonly converged: boolean;
  readonly iterations: number;
}

/** What one iteration learned. */
export interface LsqrStep {
  /** The next row of a bidiagonal matrix whose extreme singular values approach those of A. */
  readonly diagonal: number;
  readonly superdiagonal: number;
  /** The factor by which the nearer stopping rule is still missed. */
  readonly excess: number;
}

/** to = from − factor·to, scaled to length 1. Returns the length before scaling. */
function nextDirection(to: Float64Array, from: Float64Array, factor: number): number {
  for (let i = 0; i < to.length; i++) to[i] = from[i] - factor * to[i];
  return normalize(to);
}

/**
 * The shortest x that minimizes ‖Ax − b‖, by LSQR (Paige and Saunders, doi:10.1145/355984.355989).
 * It yields `[multiply, v]` to ask for Av, and `[adjoint, u]` to ask for Aᴴu.
 */
export function* lsqr<Ask>(
  [multiply, adjoint]: readonly [Ask, Ask],
  b: Float64Array,
  limits: LsqrLimits,
  onStep?: (step: LsqrStep) => void,
): Generator<[Ask, Float64Array], LsqrResult, Float64Array> {
  // Solving for b/scale keeps the squares in range.
  const scale = largestSize(b) || 1;
  const u = b.map((value) => value / scale);
  const dataSize = normalize(u);
  const v = (yield [adjoint, u]).slice();
  let alpha = normalize(v);
  const step = v.slice();
  const x = new Float64Array(v.length);
  let residual = dataSize;
  let diagonal = alpha;
  let matrixSize = alpha;
  let converged = alpha === 0;
  let iterations = 0;
  while (!converged && iterations++ < limits.maxIterations) {
    const beta = nextDirection(u, yield [multiply, v], alpha);
    matrixSize = Math.max(matrixSize, Math.hypot(alpha, beta));
    alpha = nextDirection(v, yield [adjoint, u], beta);
    // One Givens rotation keeps the bidiagonal problem triangular.
    const rho = Math.hypot(diagonal, beta);
    const cos = diagonal / rho;
    const sin = beta / rho;
    const stride = (cos * residual) / rho;
    const carry = (sin * alpha) / rho;
    let squares = 0;
    for (let i = 0; i < x.length; i++) {
      x[i] += stride * step[i];
      step[i] = v[i] - carry * step[i];
      squares += x[i] * x[i];
    }
    diagonal = -cos * alpha;
    residual *= sin;
    const residualGoal = limits.residualTolerance * (dataSize + matrixSize * Math.sqrt(squares));
    const gradientGoal = limits.gradientTolerance * matrixSize;
    converged = residual <= residualGoal || Math.abs(diagonal) <= gradientGoal;
    onStep?.({
      diagonal: rho,
      superdiagonal: sin * alpha,
      excess: Math.min(residual / residualGoal, Math.abs(diagonal) / gradientGoal),
    });
  }
  return {
    solution: x.map((value) => value * scale),
    converged,
    iterations: Math.min(iterations, limits.maxIterations),
  };
}
