import { expect, it } from "vitest";
import { cli, largestDifference, notes, saved, scratch, table } from "./harness.js";
import { python, pythonAt } from "./peers.js";

const interpreter = process.env.OPTISPHERE_PYSHTOOLS;

/** 200 + 20 sin(lat) + 10 cos(lat) sin(lon), in the convention 4pi. */
const PLANE = [
  [0, 0, 200],
  [1, -1, 10 / Math.sqrt(3)],
  [1, 0, 20 / Math.sqrt(3)],
  [1, 1, 0],
];

async function coefficients(command: string) {
  const { code, stdout, stderr } = await cli(`forward ${command} --to 4pi`);
  expect(code, stderr).toBe(0);
  return table(stdout).rows;
}

it("opens netCDF4's files of every form, layout and packing", async () => {
  const path = scratch();
  const forms = ["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4_CLASSIC", "NETCDF4"];
  python(
    `
    import netCDF4, numpy as np
    for i, form in enumerate(args[1:]):
        with netCDF4.Dataset(f"{args[0]}/{form}.nc", "w", format=form) as d:
            lat, lon = np.arange(-87.5, 90, 5)[::(-1) ** i], np.arange(-177.5, 180, 5)[::(-1) ** (i // 2)]
            for name, values, units in [("t", [0, 1], "days since 2020-01-01"), ("j", lat, "degrees_north"), ("i", lon, "degrees_east")]:
                d.createDimension(name, None if name == "t" else len(values))
                v = d.createVariable(name, "f4", name); v[:] = values; v.units = units
            d.createDimension("depth", 2)
            a, b = np.radians(lat)[:, None], np.radians(lon)
            f = 200 + 20 * np.sin(a) + 10 * np.cos(a) * np.sin(b)
            order = dict(endian="big") if i == 4 else {}
            exact = d.createVariable("exact", ">f8" if i == 4 else "f8", ("t", "i", "depth", "j"), zlib=True, **order)
            exact[:] = np.stack([np.stack([f.T * 0, f.T + t], 1) for t in (-1, 0)])
            tas = d.createVariable("tas", "i2", ("t", "j", "i"), zlib=True, fill_value=-32767)
            tas.scale_factor, tas.add_offset = 0.01, 150.0
            tas[:] = np.ma.masked_array([f, f], [f > 215, f < 0])
    `,
    path(),
    ...forms,
  );
  for (const form of forms) {
    const file = `${path(`${form}.nc`)} --lmax 1`;
    expect(largestDifference(await coefficients(`${file} --variable exact --time 2 --level 2`), PLANE)).toBeLessThan(
      2e-8,
    );
    // Packing moves each value by up to 0.005.
    expect(largestDifference(await coefficients(`${file} --variable tas --time 2020-01-02`), PLANE)).toBeLessThan(
      0.005,
    );
    expect(await notes(`fit ${file} --variable tas`)).toMatch(/Skipped \d+ missing values/);
  }
});

it("writes every form so that netCDF4 finds the values at their coordinates", async () => {
  const path = scratch();
  const model = saved("plane.csv", `# convention: 4pi\nl,m,value\n${PLANE.join("\n")}\n`);
  const kinds = ["cdf1", "cdf2", "cdf5", "hdf5"];
  for (const kind of kinds)
    await notes(`inverse ${model} --kind lat-lon --step 5 --netcdf-kind ${kind} -o ${path(`${kind}.nc`)}`);
  const found = python(
    `
    import netCDF4, numpy as np
    def check(d):
        a, b = np.radians(d["lat"][:])[:, None], np.radians(d["lon"][:])
        error = abs(d["value"][:] - (200 + 20 * np.sin(a) + 10 * np.cos(a) * np.sin(b))).max()
        return [d.data_model, d["value"].dimensions, d["lat"].units, bool(error < 1e-11)]
    emit([check(netCDF4.Dataset(name)) for name in args])
    `,
    ...kinds.map((kind) => path(`${kind}.nc`)),
  );
  const forms = ["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4"];
  expect(found).toEqual(forms.map((form) => [form, ["lat", "lon"], "degrees_north", true]));
});

it.skipIf(!interpreter)("exchanges grids with pyshtools and xarray, to 1e-10 of the largest coefficient", async () => {
  const path = scratch();
  const run = (snippet: string) => pythonAt(interpreter ?? "", snippet, path());
  const expected = run(`
    import numpy as np, os, pyshtools as sh
    os.chdir(args[0])
    field = sh.SHCoeffs.from_random(np.ones(16), seed=1)
    field.to_file("model.sh")
    for name, grid, extend in [("a", "DH2", True), ("b", "DH", False), ("c", "GLQ", False)]:
        field.expand(grid=grid, extend=extend).to_netcdf(name + ".nc", dtype="d")
        np.save(name, field.expand(grid=grid, extend=extend).data)
    emit([[l, m, field.coeffs[int(m < 0), l, abs(m)]] for l in range(16) for m in range(-l, l + 1)])
  `);
  const tolerance = 1e-10 * Math.max(...expected.map((row) => Math.abs(row[2])));
  for (const name of ["a.nc", "b.nc", "c.nc", "a.npy", "b.npy"]) {
    const layout = name.endsWith("npy") ? " --array-grid driscoll-healy" : "";
    expect(largestDifference(await coefficients(`${path(name)} --lmax 15${layout}`), expected)).toBeLessThan(tolerance);
  }
  await notes(`inverse ${path("model.sh")} --from 4pi --kind driscoll-healy -o ${path("ours.nc")}`);
  const error = run(`
    import os, pyshtools as sh
    os.chdir(args[0])
    emit(abs(sh.SHGrid.from_netcdf("ours.nc").expand().coeffs - sh.SHCoeffs.from_file("model.sh").coeffs).max())
  `);
  expect(error).toBeLessThan(tolerance);
});
