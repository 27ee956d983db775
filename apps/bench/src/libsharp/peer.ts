import { execFileSync } from "node:child_process";
import type { Grid } from "@optisphere/sampling";
import type { Contender } from "../comparison.js";
import { openPipe, PEER_ENVIRONMENT } from "../peers/pipe.js";
import { toLibsharpLayout } from "./layout.js";

/** libsharp's transforms of one signal, on one thread. */
export interface LibsharpJobs {
  /** On the given rings. It has no exact analysis there. */
  readonly ringSynthesis: Contender;
  /** On its Gauss-Legendre grid, L rings of 2L samples. */
  readonly gaussSynthesis: Contender;
  readonly gaussAnalysis: Contender;
  close(): void;
}

function inputOf({ bandLimit, rings }: Grid, fields: readonly Float64Array[]): Buffer {
  const table = Float64Array.from(rings.flatMap(({ theta, count, phi0 }) => [theta, count, phi0]));
  const arrays = [table, ...fields.map((field) => toLibsharpLayout(field, bandLimit))];
  return Buffer.concat(arrays.map(({ buffer }) => new Uint8Array(buffer)));
}

const argumentsOf = (mode: string, { bandLimit, rings }: Grid, spin: number): string[] =>
  [mode, bandLimit, spin, rings.length].map(String);

/** libsharp, through the compiled native/libsharp-peer.c. Fields are real coefficients: one set, or with spin E and B. */
export class Libsharp {
  constructor(private readonly program: string) {}

  async start(grid: Grid, fields: readonly Float64Array[], spin: number): Promise<LibsharpJobs> {
    const { ask, close } = openPipe(this.program, argumentsOf("time", grid, spin));
    await ask(inputOf(grid, fields));
    return { ringSynthesis: () => ask("r"), gaussSynthesis: () => ask("s"), gaussAnalysis: () => ask("a"), close };
  }

  /** The samples; with spin, two maps, back to back. */
  synthesize(grid: Grid, fields: readonly Float64Array[], spin = 0): Float64Array {
    const options = { input: inputOf(grid, fields), env: PEER_ENVIRONMENT, maxBuffer: Infinity };
    const bytes = execFileSync(this.program, argumentsOf("synthesize", grid, spin), options);
    return new Float64Array(new Uint8Array(bytes).buffer);
  }
}
