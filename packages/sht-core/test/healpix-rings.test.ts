import { healpixPoints } from "@optisphere/sampling";
import { expect, it } from "vitest";
import { listedRings } from "../src/points/find-rings.js";
import { ringsOf } from "./point-sets.js";

it.each(["ring", "nested"] as const)("puts every HEALPix pixel on a ring, in %s order", (ordering) => {
  const { rings, scattered } = ringsOf(healpixPoints(64, { ordering }), 8);
  expect([rings.length, scattered.length]).toEqual([255, 0]);
});

it("takes RING order as it is listed, unless a pixel is out of place", () => {
  const points = healpixPoints(64);
  expect(listedRings(points)?.rings).toHaveLength(255);
  points.phi[5000] += 3e-14;
  expect(listedRings(points)).toBeUndefined();
});

it("keeps the rings of a partial map", () => {
  const pixels = Array.from({ length: 12 * 64 ** 2 }, (_, pixel) => pixel).filter((pixel) => pixel % 7 > 0);
  expect(ringsOf(healpixPoints(64, { pixels }), 128).scattered).toHaveLength(0);
});
