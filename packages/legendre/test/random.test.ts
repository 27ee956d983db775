// The values come from release 7df4151, whose seeds must keep their results.
import { expect, it } from "vitest";
import { noiseSource, normalSource, uniformSource } from "../src/shared.js";

it.each([
  [0, [0.5733975801849738, 0.23765396780800074, 0.10578142397571355]],
  [7, [0.0738971276441589, 0.6813157653668895, 0.4337323907529935]],
  [1099511627779, [0.11926925869192928, 0.28427886159624904, 0.22073321079369634]],
])("keeps the weyl stream of seed %d", (seed, values) => {
  const next = uniformSource(seed, "weyl");
  expect(values.map(() => next())).toEqual(values);
});

it.each([
  [0, [0.01659563814129139, -1.1837410805571291, 1.427289209711951]],
  [-7, [-1.069933745251099, 0.6899272231685888, 0.682929221630421]],
  [1099511627779, [-1.2743633347173848, -0.28243156061914054, 0.5434236930602847]],
])("keeps the normal numbers of seed %d", (seed, values) => {
  const next = normalSource(seed);
  // Engines may round a logarithm or a cosine differently.
  for (const value of values) expect(next()).toBeCloseTo(value, 14);
});

it("keeps the signs of the probes, from one vector to the next", () => {
  const fill = noiseSource();
  const signs = [...fill(new Float64Array(20)), ...fill(new Float64Array(20))];
  expect(signs.map((sign) => (sign > 0 ? "+" : "-")).join("")).toBe("-++-+++-+-++++--+--+-+--+---+-+++--+++-+");
});
