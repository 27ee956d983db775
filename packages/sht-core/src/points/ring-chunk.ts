import type { Layout } from "@optisphere/legendre/engine";
import { colatitudesOf } from "../engine/angles.js";
import { diagonalBridge } from "../engine/bridge.js";
import type { Machine } from "../engine/machine.js";
import { BATCH_ORDERS, type Pipeline, rowStrideFor } from "../engine/planner.js";
import { planRingTable } from "../engine/ring-table.js";
import { runStages } from "../engine/stages.js";
import { FourierPlanner } from "../fourier/index.js";
import { planLegendre } from "../legendre/legendre-plan.js";
import { reserveLegendreScratch } from "../legendre/order-sums.js";
import type { Chunk, ChunkPlan, Shared } from "./chunk.js";
import type { ListedRing, OccupiedRing } from "./find-rings.js";

type FoundRing = OccupiedRing | ListedRing;

/** Transforms whole rings, and picks out the samples that points lie on. */
export function ringChunk(rings: readonly FoundRing[]): Chunk {
  return {
    samples: rings.reduce((sum, ring) => sum + ring.count, 0),
    plan: (layout, shared) => planOver(rings, planPipeline(layout, shared, rings)),
  };
}

function planPipeline(layout: Layout<Machine>, shared: Shared, rings: readonly FoundRing[]): Pipeline {
  const { real, backend, recurrence, data } = shared;
  const { bandLimit } = recurrence;
  const fourier = new FourierPlanner(layout, backend.width);
  const table = planRingTable(layout, fourier, { bandLimit, rings }, [...rings.keys()], {
    real,
    spin: recurrence.spin,
  });
  const colatitudes = colatitudesOf(rings.map(({ theta }) => theta));
  const legendre = planLegendre(layout, recurrence, colatitudes, backend.width);
  const rowStride = rowStrideFor(rings.length);
  const scratch = {
    legendre: reserveLegendreScratch(layout, legendre),
    rows: layout.reserve(2 * BATCH_ORDERS * rowStride),
    work: layout.reserve(fourier.workSize),
  };
  return {
    data,
    rings: table,
    legendre,
    bridge: diagonalBridge(layout, new Float64Array(rings.length).fill(1), 0),
    rowStride,
    scratch: [scratch],
  };
}

function planOver(rings: readonly FoundRing[], pipeline: Pipeline): ChunkPlan {
  const { real, fourier } = pipeline.rings;
  const width = real ? 1 : 2;
  const samplesOf = ({ doubles }: Machine, ring: number): Float64Array =>
    doubles.subarray(pipeline.data + fourier.sampleOffset[ring], pipeline.data + fourier.sampleOffset[ring + 1]);
  return {
    inverse(machine, values) {
      runStages("inverse", machine, pipeline);
      for (const [index, ring] of rings.entries()) pick(ring, width, samplesOf(machine, index), values);
    },
    inverseAdjoint(machine, values) {
      for (const [index, ring] of rings.entries()) place(ring, width, samplesOf(machine, index), values);
      runStages("inverseAdjoint", machine, pipeline);
    },
  };
}

function pick(ring: FoundRing, width: number, samples: Float64Array, values: Float64Array): void {
  if ("first" in ring) {
    values.set(samples, width * ring.first);
    return;
  }
  const { members, places } = ring;
  for (let part = 0; part < width; part++) {
    for (let i = 0; i < members.length; i++) values[width * members[i] + part] = samples[width * places[i] + part];
  }
}

/** The adjoint of `pick`: the values of a repeated point add up. */
function place(ring: FoundRing, width: number, samples: Float64Array, values: Float64Array): void {
  if ("first" in ring) {
    samples.set(values.subarray(width * ring.first, width * ring.first + samples.length));
    return;
  }
  const { members, places } = ring;
  samples.fill(0);
  for (let part = 0; part < width; part++) {
    for (let i = 0; i < members.length; i++) samples[width * places[i] + part] += values[width * members[i] + part];
  }
}
