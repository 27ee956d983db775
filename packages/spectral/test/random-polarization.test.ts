import { expect, it } from "vitest";
import { convertSpectrum, randomPolarization } from "../src/index.js";

const flat = (powers, L) =>
  Object.fromEntries(Object.entries<number>(powers).map(([name, power]) => [name, new Float64Array(L).fill(power)]));
const modesOf = (values) =>
  [0, 1, 2].map((k) => values.subarray((k * values.length) / 3, ((k + 1) * values.length) / 3));

it("has the covariance that is asked for", () => {
  const powers = { TT: 4, EE: 2, BB: 1, TE: -1.5, EB: 0.6, TB: 0.3 };
  const modes = modesOf(randomPolarization(flat(powers, 200), { seed: 3 }));
  for (const [name, power] of Object.entries(powers)) {
    const [a, b] = [...name].map((letter) => modes["TEB".indexOf(letter)]);
    const mean = a.reduce((sum, value, i) => sum + value * b[i], 0) / a.length;
    // Four standard deviations of the mean of a product of Gaussians.
    const spread = Math.sqrt((powers[name[0].repeat(2)] * powers[name[1].repeat(2)] + power ** 2) / a.length);
    expect(Math.abs(mean - power)).toBeLessThan(4 * spread);
  }
  expect([...modes[1].subarray(0, 4), ...modes[2].subarray(0, 4)]).toEqual(new Array(8).fill(0));
});

it("takes a full correlation, and only adds degrees to a shorter sky", () => {
  const draw = (L) => modesOf(randomPolarization(flat({ TT: 4, EE: 1, TE: -2 }, L), { seed: 1 }));
  const [t, e, b] = draw(5);
  expect([e.subarray(4), b]).toEqual([t.subarray(4).map((value) => -value / 2), new Float64Array(25)]);
  expect(draw(9)[1].subarray(0, 25)).toEqual(e);
});

it.each([
  [{ TT: 1, EE: 1, TE: 1.01 }, "TE is too large at degree 2"],
  [{ EE: 1, TE: 0.1 }, "TE is too large"],
  [{ TT: 1, EE: 1, BB: 1, TE: 0.9, TB: 0.9, EB: -0.9 }, "TB or EB is too large"],
  [{ TT: 1, BB: -1 }, "BB is negative"],
])("refuses %j", (powers, message) => {
  expect(() => randomPolarization(flat(powers, 4), { seed: 1 })).toThrow(message);
});

it("converts D_l to C_l", () => {
  const expected = [0, Math.PI, Math.PI].map((value) => expect.closeTo(value, 14));
  expect([...convertSpectrum(Float64Array.of(0, 1, 3), "dl", "cl")]).toEqual(expected);
});
