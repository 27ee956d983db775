// What a scheme chooses without changing any shell's condition numbers: each shell's turn, signs and order.
import { dot, type Reporter } from "@optisphere/legendre/shared";
import { cosine, pairEnergies, SOFTENING, turned, type Vector } from "./vectors.js";

/** A search tries fewer candidates where it would compare more pairs than this. */
const PAIR_BUDGET = 1e7;
const SWEEPS = 3;
const TURNS = 600;
const SIGN_STARTS = 64;
/** The first and last size of the small turns, in radians. */
const NUDGE = { first: 0.1, last: 0.002 };

const affordable = (wanted: number, pairs: number): number => Math.min(wanted, Math.ceil(PAIR_BUDGET / pairs));

/** Turns each shell to lower Σ 1/(1 − (u·v)²) over the others, so that shells fill each other's gaps. */
export function staggerShells(given: readonly Vector[][], normal: () => number, report: Reporter): Vector[][] {
  const shells = [...given];
  const steps = shells.length > 1 ? SWEEPS * shells.length : 0;
  for (let step = 0; step < steps; step++) {
    const index = step % shells.length;
    const others = shells.filter((_, i) => i !== index).flat();
    const trials = affordable(TURNS, shells[index].length * others.length);
    let least = crowding(shells[index], others);
    for (let trial = 0; trial < trials; trial++) {
      // Half the trials are turns of any size, and the rest ever smaller ones.
      const late = (2 * trial) / trials - 1;
      const size = late < 0 ? Math.PI : NUDGE.first * (NUDGE.last / NUDGE.first) ** late;
      const candidate = turned(shells[index], [size * normal(), size * normal(), size * normal()]);
      const cost = crowding(candidate, others);
      if (cost < least) [least, shells[index]] = [cost, candidate];
    }
    report((step + 1) / steps);
  }
  return shells;
}

function crowding(shell: readonly Vector[], others: readonly Vector[]): number {
  let sum = 0;
  for (const u of shell) for (const v of others) sum += 1 / (1 + SOFTENING - cosine(u, v) ** 2);
  return sum;
}

/** Reverses vectors to lower Σ 1/|u − v|, which spreads them over the whole sphere, as eddy-current correction needs. */
export function balanceSigns(vectors: readonly Vector[], normal: () => number): Vector[] {
  // Up to a constant and a factor, the energy is Σ sᵢ sⱼ couplingᵢⱼ.
  const coupling = pairEnergies(vectors, -1);
  const results = Array.from({ length: affordable(SIGN_STARTS, vectors.length ** 2) }, () => {
    const signs = Float64Array.from(vectors, () => (normal() < 0 ? -1 : 1));
    for (let changed = true; changed; ) {
      changed = false;
      for (const [i, row] of coupling.entries()) {
        if (signs[i] * dot(row, signs) < 1e-9) continue;
        signs[i] = -signs[i];
        changed = true;
      }
    }
    return { signs, energy: coupling.reduce((sum, row, i) => sum + signs[i] * dot(row, signs), 0) };
  });
  const { signs } = results.reduce((best, next) => (next.energy < best.energy ? next : best));
  return vectors.map((vector, i) => vector.map((part) => signs[i] * part));
}

/** Takes next the direction that adds least energy over both its signs, so that every beginning is spread evenly. */
export function orderEvenly(vectors: readonly Vector[]): Vector[] {
  const energies = pairEnergies(vectors, 1);
  const count = vectors.length;
  const results = Array.from({ length: affordable(count, count ** 2) }, (_, first) => {
    const added = new Float64Array(count);
    const order: number[] = [];
    let [energy, score] = [0, 0];
    for (let next = first; order.length < count; next = added.indexOf(Math.min(...added))) {
      order.push(next);
      energy += added[next];
      // The energy of k directions grows as k², so this weighs all beginnings alike.
      score += energy / order.length ** 2;
      for (let i = 0; i < count; i++) added[i] += energies[next][i];
      added[next] = Infinity;
    }
    return { order, score };
  });
  return results.reduce((best, next) => (next.score < best.score ? next : best)).order.map((i) => vectors[i]);
}
