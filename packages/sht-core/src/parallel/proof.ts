import { optimalGrid } from "@optisphere/sampling";
import { RingEngine } from "../engine/ring-engine.js";
import { Driver } from "./driver.js";
import { Monitor } from "./monitor.js";
import type { Pool } from "./pool.js";

/** Enough for several tasks in every stage, and for rings that alias, in a few milliseconds. */
const BAND_LIMIT = 32;

/** Whether the pool gives the bits that the calling thread does, on a small case of this engine's kind. */
export async function givesRightAnswers(pool: Pool, { signal, backend }: RingEngine): Promise<boolean> {
  const small = (): RingEngine => new RingEngine(optimalGrid(BAND_LIMIT), { real: signal.real, spin: 0 }, backend);
  const [alone, shared] = [small(), small()];
  shared.threads = pool.size;
  const driver = new Driver(shared, pool);
  const input = Float64Array.from({ length: alone.sampleLength }, (_, i) => Math.sin(i * i));
  for (const operation of ["inverse", "forward"] as const) {
    const found = await driver.run(operation, input, new Monitor({}));
    const expected = alone.run(operation, input);
    // Two back ends, as when the memory of one could not be reserved, differ in the last bits.
    if (alone.backend !== shared.backend) return false;
    if (expected.some((value, i) => value !== found[i])) return false;
  }
  return true;
}
