import type { LegendreKernels } from "./kernels.js";
import type { Address, Heap, Layout } from "./layout.js";
import type { LegendrePlan } from "./legendre-plan.js";
import { packScalar, packSpin, type Series, unpackScalar, unpackSpin } from "./packing.js";
import { LANES, START_SIZE, WORK_ROWS } from "./records.js";

/** One thread's working memory for the Legendre stage. */
export interface LegendreScratch {
  readonly packed: Address;
  readonly work: Address;
  /** G(m) at each column and then, a `valueStride` later, G(−m). */
  readonly values: Address;
}

export function reserveLegendreScratch(
  layout: Pick<Layout, "reserve">,
  bandLimit: number,
  columns: number,
): LegendreScratch {
  const steps = bandLimit + 4;
  return {
    packed: layout.reserve(4 * steps),
    work: layout.reserve(WORK_ROWS + LANES * steps),
    values: layout.reserve(4 * (columns + 1)),
  };
}

export interface OrderJob {
  readonly machine: Heap & { readonly legendre: LegendreKernels };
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
  const { plan, scratch } = job;
  const heap = job.machine.doubles;
  clearPacked(job, m);
  if (plan.recurrence.spin === 0) moveScalar(job, m, packScalar);
  else packSpin(heap, plan.recurrence, m, job.coefficients, scratch.packed);
  heap.fill(0, scratch.values, scratch.values + (job.real ? 1 : 2) * plan.valueStride);
  sumOrder(job, m, false);
}

/** The adjoint of `synthesizeOrder`. The spare columns of `scratch.values` must be finite. */
export function analyzeOrder(job: OrderJob, m: number): void {
  const { recurrence } = job.plan;
  clearPacked(job, m);
  sumOrder(job, m, true);
  if (recurrence.spin === 0) moveScalar(job, m, unpackScalar);
  else unpackSpin(job.machine.doubles, recurrence, m, job.coefficients, job.scratch.packed);
}

function stepCount({ plan }: OrderJob, m: number): number {
  return plan.recurrence.firstStep[m + 1] - plan.recurrence.firstStep[m];
}

function setCount({ plan, real }: OrderJob, m: number): number {
  return real || m === 0 || plan.recurrence.spin !== 0 ? 1 : 2;
}

function clearPacked(job: OrderJob, m: number): void {
  job.machine.doubles.fill(0, job.scratch.packed, job.scratch.packed + 4 * setCount(job, m) * stepCount(job, m));
}

function moveScalar(job: OrderJob, m: number, move: typeof packScalar): void {
  const { coefficients, plan, scratch } = job;
  const heap = job.machine.doubles;
  const sign = m % 2 === 0 ? 1 : -1;
  if (job.real) {
    // G(m) = √2·(−1)^m · Σ (r(l,m) − i·r(l,−m))·y(l)
    const factor = sign * (job.halved ? Math.SQRT1_2 : Math.SQRT2);
    const [reFactor, imFactor] = m === 0 ? [1, 0] : [factor, -factor];
    const series = { re: coefficients + m, im: coefficients - m, stride: 1, reFactor, imFactor };
    move(heap, plan.recurrence, m, series, scratch.packed);
    return;
  }
  move(heap, plan.recurrence, m, complexSeries(coefficients + 2 * m, 1), scratch.packed);
  if (m === 0) return;
  move(heap, plan.recurrence, m, complexSeries(coefficients - 2 * m, sign), scratch.packed + 4 * stepCount(job, m));
}

function complexSeries(re: Address, factor: number): Series {
  return { re, im: re + 1, stride: 2, reFactor: factor, imFactor: factor };
}

function sumOrder(job: OrderJob, m: number, transposed: boolean): void {
  const { plan, scratch } = job;
  job.machine.legendre.sumOrder(
    transposed,
    plan.recurrence.steps + 2 * plan.recurrence.firstStep[m],
    stepCount(job, m),
    plan.blocks,
    plan.firstStart[m + 1] - plan.firstStart[m],
    plan.starts + START_SIZE * plan.firstStart[m],
    scratch.packed,
    setCount(job, m),
    scratch.values,
    plan.valueStride,
    scratch.work,
  );
}
