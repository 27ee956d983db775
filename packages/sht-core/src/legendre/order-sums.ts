import type { Address, Layout } from "@optisphere/legendre/engine";
import type { Machine } from "../engine/machine.js";
import { type LegendrePlan, orderOf } from "./legendre-plan.js";
import { SET_SUMS } from "./records.js";

/** One thread's working memory for the Legendre stage. */
export interface LegendreScratch {
  readonly packed: Address;
  readonly work: Address;
  /** G(m) at each column and then, a `valueStride` later, G(−m). */
  readonly values: Address;
}

export function reserveLegendreScratch(layout: Pick<Layout, "reserve">, plan: LegendrePlan): LegendreScratch {
  return {
    packed: layout.reserve(SET_SUMS * (plan.recurrence.bandLimit + 4)),
    work: layout.reserve(plan.workSize),
    values: layout.reserve(2 * plan.valueStride),
  };
}

export interface OrderJob {
  readonly machine: Machine;
  readonly plan: LegendrePlan;
  readonly scratch: LegendreScratch;
  readonly coefficients: Address;
  /** A real signal is Re Σ G(m)·e^(imφ) over m ≥ 0 alone. */
  readonly real: boolean;
  /** Halves the orders m > 0 of a real signal. Each stands for two orders, which a quadrature must undo. */
  readonly halved: boolean;
}

/** Coefficients to G(±m)(θ) = Σ a(l,±m)·sY(l,±m)(θ, 0), in `scratch.values`. */
export function synthesizeOrder(job: OrderJob, m: number): void {
  const { machine, plan, scratch } = job;
  moveCoefficients(job, m, false);
  machine.doubles.fill(0, scratch.values, scratch.values + (job.real ? 1 : 2) * plan.valueStride);
  machine.kernels.synthesizeLanes(sumsOf(job, m));
}

/** The adjoint of `synthesizeOrder`. The spare columns of `scratch.values` must be finite. */
export function analyzeOrder(job: OrderJob, m: number): void {
  job.machine.kernels.analyzeLanes(sumsOf(job, m));
  moveCoefficients(job, m, true);
}

function sumsOf({ plan, scratch, real }: OrderJob, m: number): Parameters<Machine["kernels"]["analyzeLanes"]>[0] {
  const { steps, stepCount, blocks, blockCount, starts, work } = orderOf(plan, m, scratch.work);
  const { packed, values } = scratch;
  const sets = real || m === 0 || plan.recurrence.spin !== 0 ? 1 : 2;
  return { steps, stepCount, blocks, blockCount, starts, work, packed, sets, values, valueStride: plan.valueStride };
}

function moveCoefficients(job: OrderJob, m: number, isUnpacking: boolean): void {
  const { coefficients, machine, scratch } = job;
  const { bandLimit, spin, firstStep, weights } = job.plan.recurrence;
  const stepCount = firstStep[m + 1] - firstStep[m];
  const packingOf = (set: number): Parameters<Machine["kernels"]["packSpin"]>[0] => ({
    order: m,
    bandLimit,
    weights: weights + (spin === 0 ? 3 : 1) * firstStep[m],
    list: scratch.packed + SET_SUMS * set * stepCount,
    stepCount,
  });
  if (spin !== 0) {
    machine.kernels[isUnpacking ? "unpackSpin" : "packSpin"](packingOf(0), coefficients, spin);
    return;
  }
  const move = isUnpacking ? machine.kernels.unpackScalar : machine.kernels.packScalar;
  const sign = m % 2 === 0 ? 1 : -1;
  if (job.real) {
    // G(m) = √2·(−1)^m · Σ (r(l,m) − i·r(l,−m))·y(l)
    const factor = sign * (job.halved ? Math.SQRT1_2 : Math.SQRT2);
    const [reFactor, imFactor] = m === 0 ? [1, 0] : [factor, -factor];
    move(packingOf(0), { re: coefficients + m, im: coefficients - m, stride: 1, reFactor, imFactor });
    return;
  }
  const [up, down] = [coefficients + 2 * m, coefficients - 2 * m];
  move(packingOf(0), { re: up, im: up + 1, stride: 2, reFactor: 1, imFactor: 1 });
  if (m > 0) move(packingOf(1), { re: down, im: down + 1, stride: 2, reFactor: sign, imFactor: sign });
}
