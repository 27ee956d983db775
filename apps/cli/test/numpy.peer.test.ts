import { expect, it } from "vitest";
import { cli, gridRows, largestDifference, output, refusal, scratch, table } from "./harness.js";
import { python } from "./peers.js";

it("reads every type, byte order, memory order and version that NumPy writes", async () => {
  const path = scratch();
  const names = python(
    `
    import itertools, numpy as np
    names = []
    types = "i1 u1 i2 u2 i4 u4 i8 u8 f4 f8 c8 c16".split()
    for i, (code, end, order) in enumerate(itertools.product(types, "<>", "CF")):
        last = {"i": -100, "u": 200, "f": -0.25, "c": 1 - 2j}[code[0]]
        array = np.array([[0, 1, 2], [3, 4, 5], [1, 6, 7], [2, 8, last]], dtype=end + code, order=order)
        names.append(f"{code}-{i}.npy")
        with open(f"{args[0]}/{names[-1]}", "wb") as file:
            np.lib.format.write_array(file, array, version=(1 + i % 3, 0))
    np.save(f"{args[0]}/objects.npy", np.array([{}]))
    np.savez(f"{args[0]}/several.npz", a=[1])
    emit(names)`,
    path(),
  );
  expect(names).toHaveLength(48);
  for (const name of names) {
    const last = { i: [-100], u: [200], f: [-0.25], c: [1, -2] }[name[0]];
    const first = [
      [0, 1, 2],
      [3, 4, 5],
      [1, 6, 7],
    ].map((row) => (name[0] === "c" ? [...row, 0] : row));
    expect(table(await output(`convert ${path(name)} --holds samples`)).rows, name).toEqual([
      ...first,
      [2, 8, ...last],
    ]);
  }
  expect(await refusal(`inspect ${path("objects.npy")}`)).toMatch(/pickled/);
  expect(await refusal(`inspect ${path("several.npz")}`)).toMatch(/zip archive/);
});

it("exchanges polarised coefficients, points and samples with healpy", async () => {
  const path = scratch();
  const maps = python(
    `
    import healpy as hp, numpy as np
    np.random.seed(1)
    alm = hp.synalm([np.ones(7)] + [np.r_[0, 0, np.ones(5)]] * 2 + [np.zeros(7)], new=True)
    np.save(f"{args[0]}/alm.npy", alm)
    np.save(f"{args[0]}/pixels.npy", np.column_stack(hp.pix2ang(2, np.arange(48))))
    emit(hp.alm2map(alm, 2).T)`,
    path(),
  );
  const noted = { code: 0, stderr: expect.stringMatching(/pass --signal-names T,[QE],[UB]/) };
  const alm = `${path("alm.npy")} --from healpy --signal-names T,E,B`;
  expect(await cli(`evaluate ${alm} --at ${path("pixels.npy")} -o ${path("values.npy")}`)).toMatchObject(noted);
  expect(await cli(`inverse ${alm} -o ${path("samples.npy")}`)).toMatchObject(noted);
  expect(
    await cli(`forward ${path("samples.npy")} --signal-names T,Q,U --to healpy -o ${path("back.npy")}`),
  ).toMatchObject(noted);
  await output(`grid 3 -o ${path("grid.npy")}`);
  const [values, back, grid] = python(
    `
    import healpy as hp, numpy as np
    load = lambda name: np.load(f"{args[0]}/{name}.npy")
    emit([load("values")[:, 2:], hp.alm2map(load("back"), 2).T, load("grid")])`,
    path(),
  );
  // Sums of 49 terms of size 1, in double precision.
  expect(largestDifference(values, maps)).toBeLessThan(1e-12);
  expect(largestDifference(back, maps)).toBeLessThan(1e-12);
  expect(grid).toEqual(await gridRows("3"));
});
