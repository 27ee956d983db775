import { execFileSync } from "node:child_process";
import type { Grid } from "@optisphere/sampling";
import { uniformValues } from "../signals.js";
import { toLibsharpLayout } from "./layout.js";

/** libsharp's times on one thread, in milliseconds. */
export interface PeerTimes {
  /** On the given rings. It has no exact analysis there. */
  readonly ringSynthesis: number;
  /** On its Gauss-Legendre grid, L rings of 2L samples. */
  readonly gaussSynthesis: number;
  readonly gaussAnalysis: number;
  /** After the synthesis on the given rings; 0 if unknown. */
  readonly peakBytes: number;
}

/** libsharp, through the compiled native/libsharp-peer.c. */
export class Libsharp {
  constructor(private readonly program: string) {}

  /** Times a real signal, or for a spin other than 0 a pair of real maps. */
  time(grid: Grid, spin = 0): PeerTimes {
    const fields = (spin === 0 ? [1] : [1, 2]).map((seed) => uniformValues(grid.bandLimit ** 2, seed));
    return JSON.parse(this.run("time", grid, fields, spin).toString());
  }

  /** The samples of one set of real coefficients; with spin, E and B give two maps, back to back. */
  synthesize(grid: Grid, fields: readonly Float64Array[], spin = 0): Float64Array {
    return new Float64Array(new Uint8Array(this.run("synthesize", grid, fields, spin)).buffer);
  }

  private run(mode: string, { bandLimit, rings }: Grid, fields: readonly Float64Array[], spin: number): Buffer {
    const table = Float64Array.from(rings.flatMap(({ theta, count, phi0 }) => [theta, count, phi0]));
    const arrays = [table, ...fields.map((field) => toLibsharpLayout(field, bandLimit))];
    return execFileSync(this.program, [mode, bandLimit, spin, rings.length].map(String), {
      input: Buffer.concat(arrays.map(({ buffer }) => new Uint8Array(buffer))),
      env: { ...process.env, OMP_NUM_THREADS: "1" },
      maxBuffer: Infinity,
    });
  }
}
