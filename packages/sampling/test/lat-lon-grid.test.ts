import { expect, it } from "vitest";
import { latLonGrid } from "../src/index.js";

const degrees = (radians) => Number(((radians * 180) / Math.PI).toFixed(10));
const inDegrees = ({ rings }) => rings.map(({ theta, count, phi0 }) => [90 - degrees(theta), count, degrees(phi0)]);

it("puts cell centres half a step in, and nodes on the poles", () => {
  expect(inDegrees(latLonGrid({ step: 60 }))).toEqual([60, 0, -60].map((lat) => [lat, 6, 30]));
  expect(inDegrees(latLonGrid({ step: 60, registration: "node" }))).toEqual(
    [90, 30, -30, -90].map((lat) => [lat, 6, 0]),
  );
  expect(latLonGrid({ step: 0.1, registration: "node" }).rings.at(-1).theta).toBe(Math.PI);
});

it("takes the highest band limit that the grid fixes, unless one is stated", () => {
  expect(latLonGrid({ step: 1 }).bandLimit).toBe(180);
  expect(latLonGrid({ step: 1, registration: "node" }).bandLimit).toBe(180);
  expect(latLonGrid({ step: 0.0833333 }).bandLimit).toBe(2160);
  expect(latLonGrid({ step: 0.025 }).bandLimit).toBe(4096);
  expect(latLonGrid({ step: 1, bandLimit: 301 })).toEqual({ ...latLonGrid({ step: 1 }), bandLimit: 301 });
});

it("refuses bad arguments", () => {
  expect(() => latLonGrid({ step: 7 })).toThrow("The nearest are 6.923077 and 7.2.");
  expect(latLonGrid({ step: 6.923077 }).rings).toHaveLength(26);
  for (const step of [0, -1, 360, Number.NaN, 1e-9, undefined]) expect(() => latLonGrid({ step })).toThrow(/The step/);
  expect(() => latLonGrid({ step: 1, registration: "pixel" as never })).toThrow(/"cell" or "node"/);
  expect(() => latLonGrid({ step: 1, bandLimit: 0 })).toThrow(/band limit/);
});
