import { expect, it } from "vitest";
import { areaWeights, gridPoints, latLonGrid, pointsOfVectors } from "../src/index.js";

const sum = (values) => values.reduce((a, b) => a + b, 0);
const step = Math.PI / 18;

it.each(["cell", "node"] as const)("gives the exact area of each %s of a regular grid", (registration) => {
  const points = gridPoints(latLonGrid({ step: 10, registration }));
  for (const [i, area] of areaWeights(points).entries()) {
    const [north, south] = [Math.max(0, points.theta[i] - step / 2), Math.min(Math.PI, points.theta[i] + step / 2)];
    expect(area).toBeCloseTo(step * (Math.cos(north) - Math.cos(south)), 13);
  }
});

it("gives the edge of a regional grid no more than its cells", () => {
  const all = gridPoints(latLonGrid({ step: 10 }));
  const inside = (_, i) => all.theta[i] > 0.7 && all.theta[i] < 1.6 && all.phi[i] < 1.5;
  const expected = areaWeights(all).filter(inside);
  const areas = areaWeights({ theta: all.theta.filter(inside), phi: all.phi.filter(inside) });
  for (const [i, area] of areas.entries()) expect(area).toBeCloseTo(expected[i], 13);
});

it("shares a place among its repeats", () => {
  const octahedron = [
    [1, 0, 0],
    [1, 0, 0],
    [-1, 0, 0],
    [0, 1, 0],
    [0, -1, 0],
    [0, 0, 1],
    [0, 0, -1],
  ];
  for (const [i, area] of areaWeights(pointsOfVectors(octahedron)).entries()) {
    expect(area).toBeCloseTo((4 * Math.PI) / (i < 2 ? 12 : 6), 12);
  }
});

it("tiles the sphere with the cells of uneven scattered points", () => {
  const theta = Float64Array.from({ length: 2000 }, (_, i) => (Math.PI * (i + 0.5)) / 2000);
  const areas = areaWeights({ theta, phi: theta.map((_, i) => 2.399963 * i) });
  expect(sum(areas)).toBeCloseTo(4 * Math.PI, 10);
  // The rule is of second order in the spacing, which is 0.08.
  expect(sum(areas.map((area, i) => area * Math.cos(theta[i]) ** 2))).toBeCloseTo((4 * Math.PI) / 3, 1);
});
