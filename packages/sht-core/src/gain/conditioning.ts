import type { Reporter } from "@optisphere/legendre/shared";
import type { Grid } from "@optisphere/sampling";
import type { Asking } from "../calls/call.js";
import { guardFor } from "../calls/spin.js";
import { type GainSubject, preciseGain, roughGain } from "./estimate.js";

/** Above this noise gain, rounding alone spoils half the digits of a forward transform. */
const GAIN_LIMIT = 1e8;
/** A rough gain this many times above or below a limit settles the question. */
const ROUGH_MARGIN = 50;

/**
 * Thrown by a forward transform on a grid whose noise gain is above 1e8.
 *
 * @example
 * if (error instanceof IllConditionedError) console.error(`The noise gain is ${error.gain}`);
 */
export class IllConditionedError extends RangeError {
  override readonly name = "IllConditionedError";
  /** An estimate of the grid's noise gain. */
  readonly gain: number;

  /** @hidden */
  constructor(gain: number, remedy: string) {
    const size = Number.isFinite(gain) ? `about ${gain.toExponential(0)}` : "too large to measure";
    super(
      `The grid is ill-conditioned: its noise gain is ${size} and the limit is 1e8, so the coefficients would be ` +
        `unreliable. ${remedy} To transform anyway, set allowIllConditioned.`,
    );
    this.gain = gain;
  }
}

/** The call that makes the compact grid for the same signal, for a message to name. */
export function compactGridCall({ bandLimit }: Grid, spin: number): string {
  return `compactGrid(${bandLimit}${spin === 0 ? "" : `, { spin: ${spin} }`})`;
}

function remedyFor(grid: Grid, spin: number): string {
  const compact = `Use the compact grid, ${compactGridCall(grid, spin)}.`;
  if (grid.antipodal)
    return `${compact} For fewer samples, use the rings of antipodalGrid, or refine these with refineGrid.`;
  const guard = guardFor(grid, spin);
  const withGuard = guard > 0 ? `, with a guard of ${guard} or more` : "";
  return `${compact} Or use the default colatitudes and the elimination placement${withGuard}.`;
}

/** What is known of one transform's noise gain. Each estimate is made at most once. */
export class Conditioning {
  readonly #subject: GainSubject;
  readonly #remedy: string;
  #rough?: number;
  #precise?: number;

  constructor(grid: Grid, spin: number, subject: GainSubject) {
    this.#subject = subject;
    this.#remedy = remedyFor(grid, spin);
  }

  *gain(report?: Reporter): Asking<number> {
    this.#precise ??= yield* preciseGain(this.#subject, report);
    return this.#precise;
  }

  /** The gain, just accurately enough to compare it with `limit`. */
  *gainNear(limit: number): Asking<number> {
    if (!(limit >= 0)) throw new RangeError(`The limit of the noise gain must be a number from 0 up, got ${limit}.`);
    if (this.#precise !== undefined) return this.#precise;
    this.#rough ??= yield* roughGain(this.#subject);
    const isClear = this.#rough < limit / ROUGH_MARGIN || this.#rough > limit * ROUGH_MARGIN;
    return isClear ? this.#rough : yield* this.gain();
  }

  *check(): Asking<void> {
    const gain = yield* this.gainNear(GAIN_LIMIT);
    if (gain > GAIN_LIMIT) throw new IllConditionedError(gain, this.#remedy);
  }
}
