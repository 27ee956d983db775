import { driscollHealyGrid, optimalGrid } from "@optisphere/sampling";
import fc from "fast-check";
import { expect, test } from "vitest";
import { healpixPairs, pointsOf, randomPairs, ringPairs, ringsOf, someOf } from "./point-sets.js";

/** Also checks that each point is used once, and stays where it was. */
function arrange(pairs: number[][], bandLimit = 256) {
  const { rings, scattered } = ringsOf(pointsOf(pairs), bandLimit);
  const used = [...scattered, ...rings.flatMap((ring) => [...ring.members])].sort((a, b) => a - b);
  expect(used).toEqual([...pairs.keys()]);
  let furthest = 0;
  for (const { theta, phi0, count, members, places } of rings) {
    for (const [i, point] of members.entries()) {
      const turn = Math.sin((pairs[point][1] - phi0 - (2 * Math.PI * places[i]) / count) / 2);
      furthest = Math.max(furthest, Math.hypot(pairs[point][0] - theta, 2 * turn));
    }
  }
  expect(furthest).toBeLessThan(1e-14);
  return { rings, scattered };
}

const radians = (degrees: number) => (degrees * Math.PI) / 180;

test.each([
  ["HEALPix", healpixPairs(32)],
  ["an optimal grid", ringPairs(optimalGrid(64).rings)],
  ["a Driscoll-Healy grid", ringPairs(driscollHealyGrid(32).rings)],
])("what a mask leaves of %s is on rings, but for rings with one or two points", (_, all) => {
  for (const share of [1, 0.5, 0.1]) {
    const pairs = someOf(all, share, 1);
    for (const point of arrange(pairs).scattered) {
      expect(pairs.filter(([theta]) => theta === pairs[point][0]).length).toBeLessThan(3);
    }
  }
});

test("a regional grid in degrees, across longitude 0", () => {
  const pairs = [40.1, 40.2].flatMap((latitude) =>
    Array.from({ length: 300 }, (_, j) => [radians(90 - latitude), radians(-10.05 + j / 10)]),
  );
  const { rings, scattered } = arrange(pairs);
  expect(rings.map((ring) => ring.count)).toEqual([3600, 3600]);
  expect(scattered).toHaveLength(0);
});

test("a ring is found though no two of its points are neighbours", () => {
  const ring = ringPairs([{ theta: 1, count: 101, phi0: 0.3 }]);
  expect(arrange([0, 7, 18, 31, 60].map((j) => ring[j])).rings).toMatchObject([{ count: 101 }]);
});

test("a point that misses its ring by more than rounding is scattered", () => {
  const pairs = ringPairs([{ theta: 1, count: 40, phi0: 0.3 }]);
  pairs[0][1] += 3e-14;
  pairs[5][0] -= 3e-14;
  pairs[9][1] += 2000 * Math.PI;
  pairs[20][0] += 4e-16;
  expect([...arrange(pairs).scattered].sort()).toEqual([0, 5, 9]);
});

test("random longitudes at one colatitude are no ring", () => {
  expect(arrange(randomPairs(500, 1).map(([, phi]) => [1, phi])).rings).toHaveLength(0);
});

test("any ring is found among strays, with holes and repeats, in any order", () => {
  const ring = fc.record({
    theta: fc.double({ min: 0, max: Math.PI, noNaN: true }),
    count: fc.integer({ min: 30, max: 700 }),
    phi0: fc.double({ min: -Math.PI, max: Math.PI, noNaN: true }),
  });
  const property = fc.property(ring, fc.nat(1000), (whole, seed) => {
    const kept = someOf(ringPairs([whole]), 0.5, seed);
    const strays = randomPairs(3, seed).map(([, phi]) => [whole.theta, phi]);
    expect([...arrange([...strays, ...kept, ...kept.slice(0, 5)]).scattered]).toEqual([0, 1, 2]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("huge longitudes neither join a ring nor spoil it", () => {
  const huge = randomPairs(60, 2).map(([, phi]) => [1, 1e25 * phi]);
  const { rings, scattered } = arrange([...huge, ...ringPairs([{ theta: 1, count: 5, phi0: 0.3 }])]);
  expect(rings).toMatchObject([{ count: 5 }]);
  expect(scattered).toHaveLength(60);
});
