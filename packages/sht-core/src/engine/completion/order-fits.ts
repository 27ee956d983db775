import { type Address, Envelope, ScaledArray } from "@optisphere/legendre/engine";
import { type Abscissas, cosines } from "../angles.js";
import type { Machine } from "../machine.js";
import { abscissasOf, type Columns, type Roles, unknownsOfOrder } from "./columns.js";
import { GapProducts } from "./interpolation.js";
import { type LastFunctions, lastFunctions, type Measure } from "./orthonormal.js";
import { preciseLastFunctions } from "./precise-orthonormal.js";

/**
 * One order's fit, as two Cauchy sums: G(target) = Σ over both terms of term[target]·Σⱼ term[j]·G(j)/(x − xⱼ),
 * with j running over the sources. Each term has a weight for every column, and only those with a role count.
 */
export type FitTerms = readonly [Float64Array, Float64Array];

/**
 * Σ area·(q² + r²) over the targets shows how much a fit magnifies noise. Stieltjes' recurrence loses about that
 * factor in precision, where the data's own rounding costs only its root.
 */
const NEEDS_PRECISION = 1e3;
/** Beyond this the grid is refused as ill-conditioned, however its tables were made. */
const HOPELESS = 1e22;

/** The weighted least-squares fits of the orders m = 0, 1, 2 … in turn. For the orders −m, negate the spin. */
export class OrderFits {
  readonly #columns: Columns;
  readonly #machine: Machine;
  readonly #work: Address;
  readonly #x: Abscissas;
  readonly #cosines: Float64Array;
  readonly #envelope: Envelope;
  readonly #gapProducts: GapProducts;
  readonly #values: ScaledArray;
  readonly #terms: FitTerms;
  #order = -1;

  /** `work` has `orthonormalWorkSize` doubles. */
  constructor(columns: Columns, machine: Machine, work: Address) {
    const { colatitudes, spin } = columns;
    this.#columns = columns;
    this.#machine = machine;
    this.#work = work;
    this.#x = abscissasOf(columns);
    this.#cosines = cosines(colatitudes).high;
    this.#envelope = new Envelope(colatitudes, spin);
    this.#gapProducts = new GapProducts(this.#x);
    this.#values = new ScaledArray(colatitudes.length);
    this.#terms = [new Float64Array(colatitudes.length), new Float64Array(colatitudes.length)];
  }

  /** The result holds until the next call. */
  next(roles: Roles): FitTerms {
    const unknowns = unknownsOfOrder(this.#columns, ++this.#order);
    this.#envelope.advance(this.#cosines.length);
    for (const term of this.#terms) term.fill(0);
    if (unknowns === 0 || roles.targets.length === 0) return this.#terms;
    if (roles.sources.length === unknowns) this.#interpolate(roles);
    else this.#fit(roles, unknowns);
    return this.#terms;
  }

  /** With no ring to spare, one term is enough: the barycentric formula, with W at targets and 1/W at sources. */
  #interpolate({ sources }: Roles): void {
    const [weights] = this.#terms;
    this.#values.copy(this.#gapProducts.over(sources));
    this.#applyEnvelope();
    this.#values.ratiosInto(weights, sources[0]);
    for (const source of sources) weights[source] = 1 / weights[source];
  }

  /** The Christoffel-Darboux formula: the terms are area·q and area·r at sources, and r and −q at targets. */
  #fit(roles: Roles, unknowns: number): void {
    const { areas, mirrorOf, spin } = this.#columns;
    // A scalar's functions are even or odd, so one hemisphere tells all.
    const mirror = spin === 0 ? mirrorOf : undefined;
    const own = (columns: readonly number[]): readonly number[] =>
      mirror ? columns.filter((column) => column <= mirror[column]) : columns;
    const sources = own(roles.sources);
    const members = sources.concat(own(roles.targets));
    const measure = this.#measure(members, sources, mirror);
    let functions = lastFunctions(this.#machine, this.#work, measure, unknowns);
    const growth = growthOf(functions, members, sources.length, areas);
    if (growth > NEEDS_PRECISION && growth < HOPELESS) functions = preciseLastFunctions(measure, unknowns);

    const { q, r } = functions;
    const [first, second] = this.#terms;
    const parityOfR = unknowns % 2 === 0 ? 1 : -1;
    for (let i = 0; i < members.length; i++) {
      const column = members[i];
      const isSource = i < sources.length;
      first[column] = isSource ? areas[column] * q[i] : r[i];
      second[column] = isSource ? areas[column] * r[i] : -q[i];
      if (!mirror || mirror[column] === column) continue;
      const sign = isSource ? -parityOfR : parityOfR;
      first[mirror[column]] = sign * first[column];
      second[mirror[column]] = -sign * second[column];
    }
  }

  /** `members` start with the `sources`. */
  #measure(members: readonly number[], sources: readonly number[], mirror?: Int32Array): Measure {
    const { mantissa, scale } = this.#values;
    mantissa.fill(1);
    scale.fill(0);
    this.#applyEnvelope();
    const peak = this.#values.largest(sources);
    const x = { high: new Float64Array(members.length), low: new Float64Array(members.length) };
    const weights = new Float64Array(members.length);
    const start = new ScaledArray(members.length);
    for (let i = 0; i < members.length; i++) {
      const column = members[i];
      x.high[i] = this.#x.high[column];
      x.low[i] = this.#x.low[column];
      if (i < sources.length) weights[i] = this.#columns.areas[column] * (mirror && mirror[column] !== column ? 2 : 1);
      start.set(i, mantissa[column] / mantissa[peak], scale[column] - scale[peak]);
    }
    return { x, weights, start, symmetric: mirror !== undefined };
  }

  #applyEnvelope(): void {
    this.#envelope.applyTo(this.#values);
    if (this.#columns.antipodal && this.#order % 2 === 1) this.#values.multiplyEach(this.#cosines);
  }
}

function growthOf(
  { q, r }: LastFunctions,
  members: readonly number[],
  firstTarget: number,
  areas: Float64Array,
): number {
  let sum = 0;
  for (let i = firstTarget; i < members.length; i++) sum += areas[members[i]] * (q[i] * q[i] + r[i] * r[i]);
  return sum;
}
