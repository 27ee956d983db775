import { readFileSync } from "node:fs";
import { join } from "node:path";
import { optimalGrid } from "@optisphere/sampling";
import { chooseBackend, RingEngine } from "@optisphere/sht-core/engine";
import { afterEach, expect, it, vi } from "vitest";
import { compare, comparisonTable, race } from "../src/comparison.js";
import { DOCS, replaceBlock } from "../src/page.js";
import { Python } from "../src/peers/python.js";
import { legendreFlops } from "../src/profile/legendre-flops.js";
import { timeStages } from "../src/profile/stage-times.js";
import { inTurns } from "../src/rounds.js";
import { SECTIONS } from "../src/sections/all.js";
import { uniformValues } from "../src/signals.js";

afterEach(() => vi.unstubAllEnvs());

it.each(["machine", ...SECTIONS.map(({ name }) => name)])("the performance page has a block for %s", (name) => {
  expect(replaceBlock(readFileSync(join(DOCS, "performance.md"), "utf8"), name, ["NEW"])).toContain("\nNEW\n");
});

it("takes turns, and keeps the shortest time but the largest error", () => {
  const queue = [3, 10, 1, 30, 2, 20].map((value) => ({ forward: value, error: value }));
  const next = () => queue.shift() ?? {};
  expect(inTurns(3, next, next)).toEqual([
    { forward: 1, error: 3 },
    { forward: 10, error: 30 },
  ]);
  expect(inTurns(2, next, () => undefined)[1]).toBeUndefined();
});

it("the README has a block for its figures", () => {
  expect(replaceBlock(readFileSync(join(DOCS, "../README.md"), "utf8"), "headline", ["NEW"])).toContain("\nNEW\n");
});

it("interleaves the calls of a race, and keeps each side's best", async () => {
  let [now, order] = [0, ""];
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  const side = (name, times) => async () => {
    order += name;
    now += 100;
    return times.shift();
  };
  const best = await race([side("a", [3, 1, 2]), side("b", [10, 30, 20])], false);
  clock.mockRestore();
  expect([order, best]).toEqual(["ababab", [1, 10]]);
});

it("says that a peer is missing, and times our side all the same", async () => {
  vi.stubEnv("PYTHON", "no-such-python");
  const peer = await new Python().peer({ library: "ducc0", job: "fit" });
  const [table, note] = comparisonTable([await compare("fit", [async () => 2], [peer], false)]);
  expect(table).toMatch(/fit \| +2.00 \| +– /);
  expect(note).toMatch(/ducc0 is not available. Set PYTHON/);
});

it.each(["inverse", "forward"] as const)("the %s that is timed by stage is the real one", (operation) => {
  const engine = new RingEngine(optimalGrid(40), { real: true, spin: 0 }, chooseBackend("simd"));
  const input = uniformValues(1600);
  const prepared = engine.load(operation, input);
  timeStages(operation, prepared.machine, prepared.pipeline);
  const found = engine.result(operation, prepared).slice();
  expect(found).toEqual(engine.run(operation, input));
});

it("counts about 12 operations for each pair of degrees at each pair of mirrored colatitudes", () => {
  const bandLimit = 64;
  const engine = new RingEngine(optimalGrid(bandLimit), { real: true, spin: 0 }, chooseBackend("simd"));
  const { machine, pipeline } = engine.prepare("inverse");
  const ratio = legendreFlops(machine, pipeline, 2) / (12 * (bandLimit ** 2 / 4) * (bandLimit / 2));
  // Padding adds a little, and high orders skip the poles.
  expect(ratio).toBeGreaterThan(0.8);
  expect(ratio).toBeLessThan(1.4);
});
