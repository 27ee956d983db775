import { type Address, colatitudeOf, type Layout } from "@optisphere/legendre/engine";
import type { Points } from "@optisphere/sampling";
import type { Machine } from "../engine/machine.js";
import { type LegendrePlan, planLegendre } from "../legendre/legendre-plan.js";
import {
  analyzeOrder,
  type LegendreScratch,
  type OrderJob,
  reserveLegendreScratch,
  synthesizeOrder,
} from "../legendre/order-sums.js";
import type { Chunk, ChunkPlan, Shared } from "./chunk.js";

/** Points that each need Legendre sums of their own. `members` are their indices. */
export function scatteredChunk(points: Points, members: Int32Array): Chunk {
  return { samples: 0, plan: (layout, shared) => new ScatteredPlan(layout, shared, points, members) };
}

/** f = Σ G(m)·e^(imφ), with the powers of e^(iφ) formed on the way. They round no more than mφ itself would. */
class ScatteredPlan implements ChunkPlan {
  readonly #shared: Shared;
  readonly #members: Int32Array;
  readonly #legendre: LegendrePlan;
  readonly #scratch: LegendreScratch;
  /** Complex rows: e^(iφ), and the running terms for orders m and −m. */
  readonly #phases: Address;
  readonly #terms: readonly Address[];

  constructor(layout: Layout<Machine>, shared: Shared, { theta, phi }: Points, members: Int32Array) {
    const colatitudes = Array.from(members, (point) => colatitudeOf(theta[point]));
    this.#shared = shared;
    this.#members = members;
    this.#legendre = planLegendre(layout, shared.recurrence, colatitudes, shared.backend.width);
    this.#scratch = reserveLegendreScratch(layout, this.#legendre);
    this.#phases = layout.table(2 * members.length, (table) => {
      for (let i = 0; i < members.length; i++) {
        table[2 * i] = Math.cos(phi[members[i]]);
        table[2 * i + 1] = Math.sin(phi[members[i]]);
      }
    });
    this.#terms = Array.from({ length: shared.real ? 1 : 2 }, () => layout.reserve(2 * members.length));
  }

  inverse(machine: Machine, values: Float64Array): void {
    const job = this.#job(machine);
    const { phases, terms, sums } = this.#rows(machine);
    for (const row of terms) row.fill(0);
    for (let m = this.#shared.recurrence.bandLimit - 1; m >= 0; m--) {
      synthesizeOrder(job, m);
      turnAndAdd(terms[0], phases, 1, sums[0]);
      if (job.real) continue;
      // Order 0 counts once.
      if (m === 0) sums[1].fill(0);
      turnAndAdd(terms[1], phases, -1, sums[1]);
    }
    const members = this.#members;
    for (let i = 0; i < members.length; i++) {
      if (job.real) {
        values[members[i]] = terms[0][2 * i];
      } else {
        values[2 * members[i]] = terms[0][2 * i] + terms[1][2 * i];
        values[2 * members[i] + 1] = terms[0][2 * i + 1] + terms[1][2 * i + 1];
      }
    }
  }

  inverseAdjoint(machine: Machine, values: Float64Array): void {
    const job = this.#job(machine);
    const { phases, terms, sums } = this.#rows(machine);
    const members = this.#members;
    for (let i = 0; i < members.length; i++) {
      terms[0][2 * i] = values[job.real ? members[i] : 2 * members[i]];
      terms[0][2 * i + 1] = job.real ? 0 : values[2 * members[i] + 1];
    }
    terms[1]?.set(terms[0]);
    for (let m = 0; m < this.#shared.recurrence.bandLimit; m++) {
      copyAndTurn(terms[0], phases, -1, sums[0]);
      if (!job.real) copyAndTurn(terms[1], phases, 1, sums[1]);
      if (!job.real && m === 0) sums[1].fill(0);
      analyzeOrder(job, m);
    }
  }

  #job(machine: Machine): OrderJob {
    const { data, real } = this.#shared;
    return { machine, plan: this.#legendre, scratch: this.#scratch, coefficients: data, real, halved: false };
  }

  #rows({ doubles }: Machine): { phases: Float64Array; terms: Float64Array[]; sums: Float64Array[] } {
    const row = (address: Address): Float64Array => doubles.subarray(address, address + 2 * this.#members.length);
    const { values } = this.#scratch;
    const { valueStride } = this.#legendre;
    // The spare columns may hold what an earlier call left.
    doubles.fill(0, values, values + 2 * valueStride);
    return { phases: row(this.#phases), terms: this.#terms.map(row), sums: [values, values + valueStride].map(row) };
  }
}

/** A step of Horner's rule: terms = terms·e^(i·direction·φ) + sums. */
function turnAndAdd(terms: Float64Array, phases: Float64Array, direction: number, sums: Float64Array): void {
  for (let i = 0; i < terms.length; i += 2) {
    const re = terms[i];
    const im = terms[i + 1];
    const sin = direction * phases[i + 1];
    terms[i] = re * phases[i] - im * sin + sums[i];
    terms[i + 1] = re * sin + im * phases[i] + sums[i + 1];
  }
}

/** sums = terms, and then terms = terms·e^(i·direction·φ). */
function copyAndTurn(terms: Float64Array, phases: Float64Array, direction: number, sums: Float64Array): void {
  sums.set(terms);
  for (let i = 0; i < terms.length; i += 2) {
    const re = terms[i];
    const im = terms[i + 1];
    const sin = direction * phases[i + 1];
    terms[i] = re * phases[i] - im * sin;
    terms[i + 1] = re * sin + im * phases[i];
  }
}
