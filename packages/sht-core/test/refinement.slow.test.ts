import { optimalGrid } from "@optisphere/sampling";
import { expect, test } from "vitest";
import { noiseGain, refineGrid } from "../src/index.js";

// The gain is an estimate here, good to a few percent, so a real improvement must be larger than that.
test.each([
  [47, 0],
  [32, 2],
])("refinement improves on the default at L = %i with guard %i", (L, guard) => {
  const start = optimalGrid(L, { guard });
  expect(noiseGain(refineGrid(start))).toBeLessThan(0.9 * noiseGain(start));
});
