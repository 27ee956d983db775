import { createHash } from "node:crypto";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { compactGrid, gaussGrid, sampleCount } from "../src/index.js";
// The northern half and the equator, from an independent program in NumPy.
import reference from "./reference/compact-counts.json" with { type: "json" };

const countsOf = (grid) => grid.rings.map(({ count }) => count);
const digest = (grids) =>
  createHash("sha256")
    .update(JSON.stringify(grids.map(countsOf)))
    .digest("hex")
    .slice(0, 16);
const upTo = (last) => Array.from({ length: last }, (_, k) => k + 1);
const designs = fc
  .integer({ min: 1, max: 90 })
  .chain((L) => fc.tuple(fc.constant(L), fc.integer({ min: 1 - L, max: L - 1 })));
const fewest = (L, spin = 0) => {
  try {
    return sampleCount(compactGrid(L, { spin, samples: 1 }));
  } catch (error) {
    return Number(/at least (\d+)/.exec(error.message)[1]);
  }
};

// People build rigs on these grids. A change to any figure here is a new grid, and needs a new name.
describe("compactGrid is pinned", () => {
  afterEach(() => vi.restoreAllMocks());

  it.each(Object.entries(reference))("at L = %s", (L, north) => {
    expect(
      countsOf(compactGrid(Number(L)))
        .slice(0, Math.ceil(Number(L) / 2))
        .join(" "),
    ).toBe(north);
  });

  it("for scalars, spins and budgets", () => {
    expect({
      small: digest(upTo(200).map((L) => compactGrid(L))),
      large: digest([2048, 4095, 4096].map((L) => compactGrid(L))),
      spin: digest([4, 47, 64, 1024].flatMap((L) => [1, -2, 3].map((spin) => compactGrid(L, { spin })))),
      budget: digest(
        [47, 112, 1024].flatMap((L) =>
          [1.15, 1.25, 2].flatMap((share) =>
            [0, 2].map((spin) => compactGrid(L, { spin, samples: Math.round(share * L * L + 200) })),
          ),
        ),
      ),
    }).toMatchInlineSnapshot(`
      {
        "budget": "9a4318542b72f5f0",
        "large": "6e3a7f7c897dd4de",
        "small": "45758fd579c11e52",
        "spin": "882f8f10550ef15e",
      }
    `);
  });

  it("whatever the last bits of the runtime's sines and logarithms", () => {
    const grids = () => [47, 64, 255].flatMap((L) => [compactGrid(L), compactGrid(L, { samples: L * L + 15 * L })]);
    const expected = digest(grids());
    for (const name of ["sin", "cos", "tan", "log"] as const) {
      const exact = Math[name];
      vi.spyOn(Math, name).mockImplementation((x) => exact(x) * (1 + ((Math.round(x * 1e9) % 3) - 1) * Number.EPSILON));
    }
    expect(digest(grids())).toBe(expected);
  });
});

describe("compactGrid", () => {
  it("has mirrored rings of fast sizes on the Gauss colatitudes, enough of them for every order", () => {
    const property = fc.property(designs, fc.option(fc.nat(3000), { nil: undefined }), ([L, spin], spare) => {
      const grid = compactGrid(L, { spin, samples: spare === undefined ? undefined : fewest(L, spin) + spare });
      const counts = countsOf(grid);
      expect(grid).toEqual({
        bandLimit: L,
        rings: gaussGrid(L).rings.map((ring, j) => ({ ...ring, count: counts[j] })),
      });
      expect(counts).toEqual(counts.toReversed());
      expect(counts.filter((count) => 210n ** 8n % BigInt(count) !== 0n)).toEqual([]);
      const short = (m) => counts.filter((count) => count > 2 * m).length < L - Math.max(m, Math.abs(spin));
      expect(upTo(L - 1).filter(short)).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it("gives the widest grid of its family that a budget allows", () => {
    let previous = compactGrid(24, { samples: fewest(24) });
    for (let samples = fewest(24); samples < 900; samples++) {
      const grid = compactGrid(24, { samples });
      // A wider grid comes as soon as it fits.
      expect(sampleCount(grid)).toBe(digest([grid]) === digest([previous]) ? sampleCount(previous) : samples);
      expect(countsOf(grid).every((count, j) => count >= previous.rings[j].count)).toBe(true);
      previous = grid;
    }
    expect(compactGrid(24, { samples: 1e9 })).toEqual(previous);
    expect(compactGrid(24, { samples: sampleCount(compactGrid(24)) })).toEqual(compactGrid(24));
    expect(sampleCount(compactGrid(112, { samples: 16500 }))).toBe(16422);
  });

  it.each([0, 2])("names the least budget and advises what pays for the default rings, at spin %i", (spin) => {
    const samples = fewest(40, spin);
    expect(sampleCount(compactGrid(40, { samples, spin }))).toBe(samples);
    expect(() => compactGrid(40, { samples: samples - 1, spin })).toThrow(`at least ${samples} samples`);
    const usual = (L) => sampleCount(compactGrid(L, { spin }));
    const advice = (L) => `allow ${usual(64)}, or lower the band limit to ${L}.`;
    expect(() => compactGrid(64, { samples: usual(40), spin })).toThrow(advice(40));
    expect(() => compactGrid(64, { samples: usual(40) - 1, spin })).toThrow(advice(39));
  });

  it("refuses bad arguments", () => {
    expect(() => compactGrid(4097)).toThrow(/band limit/);
    expect(() => compactGrid(8, { samples: 99.5 })).toThrow(/whole number/);
    expect(() => compactGrid(2, { spin: 2 })).toThrow(/spin.*from -1 to 1/);
    expect(() => compactGrid(8, { spin: 2, samples: 9 })).toThrow(/no band limit fits/);
    expect(() => compactGrid(8, { guard: 1 } as never)).toThrow(/no option "guard"/);
  });
});
