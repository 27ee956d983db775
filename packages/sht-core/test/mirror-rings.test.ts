import { colatitudeOf, mirrored } from "@optisphere/legendre/engine";
import { expect, test } from "vitest";
import { colatitudesOf } from "../src/engine/angles.js";
import { gaussRule } from "../src/engine/quadrature.js";

test("only angles that mirror to rounding become exact images, in any order", () => {
  const theta = [Math.PI - 0.3 + 4e-16, 0.1, Math.PI / 2, 0.3, Math.PI - 0.1 + 1e-14, 2];
  expect(colatitudesOf(theta)).toEqual([mirrored(colatitudeOf(0.3)), ...theta.slice(1).map(colatitudeOf)]);
});

test.each([2, 7, 64, 1001])("every node of the Gauss rule of %i has its exact image", (count) => {
  const { colatitudes } = gaussRule(count);
  const half = count >> 1;
  expect(colatitudes.slice(-half).reverse()).toEqual(colatitudes.slice(0, half).map(mirrored));
});
