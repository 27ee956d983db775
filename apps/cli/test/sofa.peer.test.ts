import { writeFileSync } from "node:fs";
import { sofaFormat } from "@optisphere/formats/sofa";
import { expect, test } from "vitest";
import { largestGap } from "../../../packages/formats/test/sofa-files.js";
import { cli, csv, output, refusal, scratch } from "./harness.js";
import { python, toolJson } from "./peers.js";

/** netCDF4 writes responses of degree 1, compressed, at 20 cartesian positions. */
function measured(path: string) {
  python(
    `
    import netCDF4, numpy
    x = numpy.random.default_rng(7).normal(size=(20, 3))
    x /= numpy.linalg.norm(x, axis=1)[:, None]
    with netCDF4.Dataset(args[0], "w") as f:
        f.setncatts(dict(Conventions="SOFA", SOFAConventions="SimpleFreeFieldHRIR", DataType="FIR", Title=""))
        f.setncatts(dict(Organization="TH Köln", License=b"CC BY 4.0", Comment="ö" * 5000))
        for name, size in dict(I=1, C=3, R=2, N=3, M=None).items(): f.createDimension(name, size)
        def add(name, dimensions, values, **attributes):
            variable = f.createVariable(name, "f8", tuple(dimensions), zlib=True)
            variable.setncatts(attributes)
            variable[:] = values
        add("SourcePosition", "MC", 1.5 * x, Type="cartesian", Units="metre")
        add("Data.IR", "MRN", numpy.stack([x, -x], axis=1))
        add("Data.Delay", "MR", numpy.tile([0, 2], (20, 1)))
        add("Data.SamplingRate", "I", [44100], Units="hertz")`,
    path,
  );
  return path;
}

/** The responses of that file on the left and overhead. */
const EXPECTED = [
  [0, 1, 0, 0, 0],
  [0, 0, 0, -1, 0],
  [0, 0, 1, 0, 0],
  [0, 0, 0, 0, -1],
].flat();

test("libmysofa, netCDF4 and h5py read the new directions", async () => {
  const file = scratch();
  const { stdout } = await cli(`fit ${measured(file("a.sofa"))} --lmax 1`);
  writeFileSync(
    file("at.csv"),
    csv("azimuth,elevation", [
      [90, 0],
      [0, 90],
    ]),
  );
  await output(`evaluate - --at ${file("at.csv")} -o ${file("b.sofa")}`, stdout);

  const { Attributes, Dimensions, Variables } = toolJson("mysofa2json", "-c", file("b.sofa"));
  expect(Attributes).toMatchObject({ License: "CC BY 4.0", Organization: "TH Köln" });
  expect(Dimensions).toMatchObject({ M: 2, R: 2, N: 5 });
  expect(Variables.SourcePosition.Values).toEqual([90, 0, 1.5, 0, 90, 1.5]);
  expect(Variables["Data.SamplingRate"].Values).toEqual([44100]);
  // libmysofa holds single precision.
  expect(largestGap(Variables["Data.IR"].Values, EXPECTED)).toBeLessThan(1e-7);

  const [dimensions, comment, ...copies] = python(
    `
    import h5py, netCDF4
    f = netCDF4.Dataset(args[0])
    emit([f["Data.IR"].dimensions, f.Comment, f["Data.IR"][:].ravel(), h5py.File(args[0])["Data.IR"][:].ravel()])`,
    file("b.sofa"),
  );
  expect([dimensions, comment]).toEqual([["M", "R", "N"], "ö".repeat(2000)]);
  for (const copy of copies) expect(largestGap(copy, EXPECTED)).toBeLessThan(1e-13);
});

test("NumPy finds ear, frequency and coefficient in the array", async () => {
  const file = scratch();
  await cli(`fit ${measured(file("a.sofa"))} --lmax 1 -o ${file("c.npy")}`);
  const gap = python(
    `
    import numpy
    z = numpy.fft.rfft([[0, 0, 1, 0, 0], [0, 0, 0, 0, -1]]) * numpy.sqrt(4 * numpy.pi / 3)
    emit(abs(numpy.load(args[0]).reshape(2, 3, 4)[:, :, 2] - z).max())`,
    file("c.npy"),
  );
  expect(gap).toBeLessThan(1e-13);
});

test("netCDF4 reads transfer functions", async () => {
  const path = scratch()("b.sofa");
  const text = "# details.dataType: TF\ntheta,phi,mic_50Hz_re,mic_50Hz_im,mic_80Hz_re,mic_80Hz_im\n1,2,3,4,5,6\n";
  await output(`convert - -o ${path}`, text);
  const read = python(
    `
    import netCDF4
    f = netCDF4.Dataset(args[0])
    emit([f.SOFAConventions, f["Data.Real"].dimensions] + [f[name][:].ravel() for name in ["N", "Data.Real", "Data.Imag"]])`,
    path,
  );
  expect(read).toEqual(["GeneralTF", ["M", "R", "N"], [50, 80], [3, 5], [4, 6]]);
});

test("libmysofa takes credits of any length", async () => {
  const path = scratch()("b.sofa");
  const points = { theta: Float64Array.of(1), phi: Float64Array.of(1) };
  const signals = { values: Float64Array.of(1, 2), complex: false, signals: 2, names: ["left_t0", "right_t0"] };
  for (let length = 1; length < 900; length += 37) {
    const details = { sampleRate: 48000, license: "L".repeat(length), comment: "c".repeat(7 * length) };
    for await (const bytes of sofaFormat.write({ kind: "samples", points, ...signals, metadata: { details } })) {
      writeFileSync(path, bytes);
    }
    expect(toolJson("mysofa2json", "-c", path).Attributes.License).toBe(details.license);
  }
});

test("files from h5py that inflate, or keep their data elsewhere, are refused", async () => {
  const file = scratch();
  python(
    `
    import h5py, zlib
    shape = (1, 2, 8)
    def start(name):
        f = h5py.File(args[0] + "/" + name + ".sofa", "w")
        f.attrs.update(Conventions="SOFA", DataType="FIR")
        f["Data.SamplingRate"], f["SourcePosition"] = [48000], [[0, 0, 1]]
        return f
    with start("bomb") as f:
        data = f.create_dataset("Data.IR", shape, "f8", chunks=shape, compression="gzip")
        data.id.write_direct_chunk((0, 0, 0), zlib.compress(bytes(60 << 20)))
    with start("external") as f:
        f.create_dataset("Data.IR", shape, "f8", external=[(args[0] + "/bomb.sofa", 0, 128)])
    with start("virtual") as f:
        layout = h5py.VirtualLayout(shape, "f8")
        layout[:] = h5py.VirtualSource(args[0] + "/external.sofa", "Data.IR", shape)
        f.create_virtual_dataset("Data.IR", layout)
    with start("lzf") as f:
        f.create_dataset("Data.IR", shape, "f8", compression="lzf")`,
    file(),
  );
  const messages = { bomb: "inflates", external: "links to data", virtual: "links to data", lzf: "with deflate" };
  for (const [name, message] of Object.entries(messages)) {
    expect(await refusal(`fit ${file(`${name}.sofa`)} --lmax 0`)).toContain(message);
  }
});
