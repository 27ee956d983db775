import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { readNifti, readVoxels } from "@optisphere/formats/nifti";
import { describe, expect, test } from "vitest";
import { niftiFile } from "../../../packages/formats/test/nifti-files.js";
import { cli, notes, output, refusal, scratch, shuffled } from "./harness.js";

// f = xz + 2xy has these coefficients, with k = √(4π/15).
const k = Math.sqrt((4 * Math.PI) / 15);
const f = ([x, y, z]) => x * z + 2 * x * y;
const EXPECTED = {
  mrtrix: [0, 2 * k, 0, 0, -k, 0],
  "mrtrix-legacy": [0, 2 * k * Math.SQRT2, 0, 0, -k * Math.SQRT2, 0],
  descoteaux: [0, 0, k, 0, 0, 2 * k],
  "descoteaux-legacy": [0, 0, -k, 0, 0, 2 * k],
};

/** The image's axes run along the scanner's y, z and x. The determinant is positive, so bvecs have x reversed. */
const SROW = [0, 0, 3, 5, 2, 0, 0, 6, 0, 2, 0, 7];
const toScanner = ([x, y, z]) => [z, -x, y];
const toBvecs = ([x, y, z]) => [-y, z, x];

const spiral = (count) =>
  Array.from({ length: count }, (_, i) => {
    const z = 1 - (i + 0.5) / count;
    return [Math.sqrt(1 - z * z) * Math.cos(2.4 * i), Math.sqrt(1 - z * z) * Math.sin(2.4 * i), z];
  });
const lines = (rows) => rows.map((row) => row.join(" ")).join("\n");
const rowsOf = (path) =>
  readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(" ").map(Number));

/** Three voxels, which hold 1, 2 and 3 times a signal, after a b = 0 volume. The files are float64. */
function scan(bvecs, signal, { written = bvecs, bValues = bvecs.map(() => 1000), edit = (values) => values } = {}) {
  const path = scratch();
  const values = edit([9, ...bvecs.map(signal)].flatMap((value) => [value, 2 * value, 3 * value]));
  writeFileSync(
    path("dwi.nii"),
    niftiFile({ shape: [3, 1, 1, bvecs.length + 1], values, type: "float64", srow: SROW }),
  );
  writeFileSync(path("bvecs"), lines([["nan", "nan", "nan"], ...written]));
  writeFileSync(path("bvals"), lines([[0, ...bValues]]));
  writeFileSync(path("dwi.b"), lines([[0, 0, 0, 0], ...written.map((v, i) => [...toScanner(v), bValues[i]])]));
  const to = `-o ${path("sh.nii")}`;
  const fsl = `${path("dwi.nii")} --bvecs ${path("bvecs")} --bvals ${path("bvals")} ${to}`;
  return { path, fsl, mrtrix: `${path("dwi.nii")} --grad ${path("dwi.b")} ${to}` };
}

const voxel = async (path, index = 0) => [...readVoxels(await readNifti([readFileSync(path)]), [index])];
/** Everything is in doubles, and the systems are well conditioned. */
const near = (values, digits = 10) => values.map((value) => expect.closeTo(value, digits));
const inScanner = (v) => f(toScanner(v));

describe("fit", () => {
  test.each(Object.keys(EXPECTED))("%s comes in the frame that its tools expect", async (basis) => {
    const isMrtrix = basis.startsWith("mrtrix");
    const { path, fsl } = scan(spiral(20), isMrtrix ? inScanner : f);
    expect(await notes(`fit ${fsl} --lmax 2 --to ${basis}`)).toMatch(isMrtrix ? /scanner frame/ : /bvecs as written/);
    expect(await voxel(path("sh.nii"))).toEqual(near(EXPECTED[basis]));
  });

  test("--frame overrides that, with either kind of table, and the affine is kept", async () => {
    const { path, fsl, mrtrix } = scan(spiral(20), f);
    for (const files of [fsl, mrtrix]) {
      await notes(`fit ${files} --band-limit 4 --frame bvecs`);
      expect(await voxel(path("sh.nii"))).toEqual(near(EXPECTED.mrtrix));
    }
    const { header } = await readNifti([readFileSync(path("sh.nii"))]);
    expect(header.geometry.sform.rows).toEqual(SROW);
    expect(await output(`inspect ${path("sh.nii")}`)).toMatch(/lmax 2, mrtrix basis, bvecs frame/);
  });

  test("enough points, too few directions", async () => {
    const { path, fsl } = scan([...spiral(15), ...spiral(15).map((v) => v.map((part) => -part))], inScanner);
    expect(await refusal(`fit ${fsl} --lmax 6`)).toMatch(/rank is 15 of 28.*--lmax 4.*--regularization/);
    expect(existsSync(path("sh.nii"))).toBe(false);
    for (const strength of ["1e-9", "auto"]) {
      await notes(`fit ${fsl} --lmax 6 --regularization ${strength}`);
      // The penalty spreads a little of degree 2 over the degrees that look the same at these directions.
      expect((await voxel(path("sh.nii"))).slice(0, 6)).toEqual(near(EXPECTED.mrtrix, 0.7));
    }
  });

  test("several shells need --shell", async () => {
    const bValues = spiral(40).map((_, i) => (i % 2 ? 2990 + i : 1000));
    const { path, fsl } = scan(spiral(40), (v, i) => (i % 2 ? inScanner(v) : 5), { bValues });
    expect(await refusal(`fit ${fsl} --lmax 2`)).toMatch(/b = 1000 \(20 volumes\), 3010 \(20 volumes\).*--shell/);
    expect(await notes(`fit ${fsl} --lmax 2 --shell 3000`)).toMatch(/1 b = 0 volume and 20 of other shells/);
    expect(await voxel(path("sh.nii"))).toEqual(near(EXPECTED.mrtrix));
  });

  test("a NaN spoils only its voxel, and a mask leaves zeros", async () => {
    const edit = (values) => values.with(0, Number.NaN).with(7, Number.NaN);
    const { path, fsl } = scan(spiral(20), inScanner, { edit });
    const mask = (srow) => niftiFile({ shape: [3, 1, 1], values: [1, 1, 0], type: "uint8", srow });
    writeFileSync(path("mask.nii"), mask(SROW));
    const command = `fit ${fsl} --lmax 2 --mask ${path("mask.nii")}`;
    expect(await notes(command)).toMatch(/warning: 1 of 2 voxels hold NaN.*first is 1,0,0/);
    expect(await voxel(path("sh.nii"))).toEqual(near(EXPECTED.mrtrix));
    expect(await voxel(path("sh.nii"), 1)).toEqual(Array(6).fill(Number.NaN));
    expect(await voxel(path("sh.nii"), 2)).toEqual(Array(6).fill(0));
    writeFileSync(path("mask.nii"), mask(SROW.with(3, 9)));
    expect(await refusal(command)).toMatch(/mask's affine/);
  });

  test("slips are refused with their remedy", async () => {
    const { path, fsl, mrtrix } = scan(spiral(20), f);
    expect(await refusal(`fit ${path("dwi.nii")} --lmax 2`)).toMatch(/--bvecs FILE and --bvals FILE, or --grad/);
    expect(await refusal(`fit ${fsl} --lmax 2 --to 4pi`)).toMatch(/one of mrtrix/);
    expect(await refusal(`fit ${fsl} --lmax 2 -o ${path("sh.csv")}`)).toMatch(/ends in \.nii/);
    expect(await refusal(`fit ${fsl} --lmax 400`)).toMatch(/limited to lmax 32/);
    expect(await refusal(`forward ${fsl}`)).toMatch(/not an antipodal grid.*optisphere fit/);
    writeFileSync(path("dwi.b"), "1 0 0 1000");
    expect(await refusal(`fit ${mrtrix} --lmax 2`)).toMatch(/21 volumes, but the gradient table has 1 /);
    expect(await refusal(`convert ${path("dwi.b")} -o ${path("x.bvec")}`)).toMatch(/lose its frame/);
  });
});

describe("the antipodal grid", () => {
  test("goes out as bvecs with bvals, or as an MRtrix table", async () => {
    const path = scratch();
    for (const name of ["d.bvec", "d.b"])
      await notes(`grid 3 --antipodal --b-value 3000 --b0-volumes 1 -o ${path(name)}`);
    const rows = rowsOf(path("d.b"));
    expect(rows.slice(0, 3)).toEqual([[0, 0, 0, 0], [0, 0, 1, 3000], near([Math.sqrt(3) / 2, 0, 0.5, 3000])]);
    expect([...rowsOf(path("d.bvec")), ...rowsOf(path("d.bval"))]).toEqual(
      [0, 1, 2, 3].map((c) => rows.map((r) => r[c])),
    );
    expect(await output(`inspect ${path("d.bval")}`)).toMatch(/b = 3000 \(6 volumes\)/);
    expect((await cli(`inspect ${path("d.bvec")}`)).stdout).toMatch(/7, of which 1 with a zero or NaN vector/);
    expect(await refusal("grid 3 --b-value 3000")).toMatch(/\.bvec or \.b/);
    expect(await refusal("grid 3 --antipodal --kind gauss")).toMatch(/disagree/);
  });

  test("a refined grid goes from JSON to bvecs, and is transformed too", async () => {
    const file = scratch();
    await notes(`grid 5 --antipodal --refine --max-iterations 3 -o ${file("grid.json")}`);
    await notes(`convert ${file("grid.json")} --b-value 2000 -o ${file("d.bvec")}`);
    expect(rowsOf(file("d.bval"))).toEqual([Array(15).fill(2000)]);
    const [x, y, z] = rowsOf(file("d.bvec"));
    const bvecs = x.map((_, i) => [x[i], y[i], z[i]]);
    const { path, fsl } = scan(bvecs, inScanner);
    await notes(`forward ${fsl}`);
    expect((await voxel(path("sh.nii"))).slice(0, 6)).toEqual(near(EXPECTED.mrtrix));
  });

  test.each([
    ["the image's axes", (v) => v],
    ["the scanner's axes", toBvecs],
    ["mirrored axes", ([x, y, z]) => toBvecs([x, y, -z])],
  ])("played along %s is transformed exactly, from rounded bvecs in any order and sign", async (_, play) => {
    const file = scratch()("grid.b");
    await notes(`grid 5 --antipodal -o ${file}`);
    const bvecs = shuffled(rowsOf(file)).map((row, i) =>
      play(row)
        .slice(0, 3)
        .map((part) => (i % 3 ? part : -part)),
    );
    const { path, fsl, mrtrix } = scan(bvecs, inScanner, {
      written: bvecs.map((v) => v.map((p) => Number(p.toFixed(3)))),
    });
    for (const command of [`fit ${fsl} --lmax 4`, `forward ${fsl}`, `forward ${mrtrix}`]) {
      expect(await notes(command)).toMatch(/batch transform/);
      expect(await voxel(path("sh.nii"))).toEqual(near([...EXPECTED.mrtrix, ...Array(9).fill(0)]));
    }
    expect(await refusal(`forward ${fsl} --lmax 2`)).toMatch(/grid of lmax 4/);
  });
});

describe("coefficient images", () => {
  function foreign(basis) {
    const path = scratch();
    writeFileSync(
      path("in.nii"),
      niftiFile({ shape: [1, 1, 1, 6], values: EXPECTED[basis], type: "float64", srow: SROW }),
    );
    return path;
  }

  test("convert turns to the new basis's frame, unless told not to", async () => {
    const path = foreign("descoteaux-legacy");
    const command = `convert ${path("in.nii")} --to mrtrix -o ${path("out.nii.gz")}`;
    expect(await refusal(command)).toMatch(/does not state its basis.*--from/);
    expect(await notes(`${command} --from descoteaux-legacy`)).toMatch(/Turned .* bvecs frame[\s\S]*scanner frame/);
    // In the scanner's coordinates, f is −xy − 2yz.
    expect(await voxel(path("out.nii.gz"))).toEqual(near([0, -k, 2 * k, 0, 0, 0]));
    for (const flag of ["--frame bvecs", "--from-frame scanner"]) {
      expect(await notes(`${command} --from descoteaux-legacy ${flag}`)).not.toMatch(/Turned/);
      expect(await voxel(path("out.nii.gz"))).toEqual(near(EXPECTED.mrtrix));
    }
    await notes(`convert ${path("out.nii.gz")} --lmax 4 -o ${path("wide.nii")}`);
    expect(await voxel(path("wide.nii"))).toEqual(near([...EXPECTED.mrtrix, ...Array(9).fill(0)]));
    expect(await output(`convert ${path("wide.nii")} --voxel 0,0,0`)).toMatch(/^2,-2,1\.830582/m);
    const again = `convert ${path("wide.nii")} -o ${path("again.nii")}`;
    expect(await refusal(`${again} --from descoteaux`)).toMatch(/its basis is mrtrix, but descoteaux/);
    expect(await refusal(`${again} --from-frame bvecs`)).toMatch(/its frame is scanner, but --from-frame/);
    expect(await refusal(`${again} --spin 1`)).toMatch(/spin 0/);
  });

  test("evaluate takes each kind of table in its own frame", async () => {
    const path = foreign("mrtrix");
    const vectors = spiral(5);
    writeFileSync(path("at.b"), lines([[0, 0, 0, 0], ...vectors.map((v) => [...v, 1000])]));
    writeFileSync(path("at.bvec"), lines(vectors.map(toBvecs)));
    writeFileSync(
      path("at.csv"),
      `theta,phi\n${vectors.map(([x, y, z]) => [Math.acos(z), Math.atan2(y, x)]).join("\n")}`,
    );
    for (const at of ["at.b", "at.bvec", "at.csv"]) {
      await notes(`evaluate ${path("in.nii")} --from mrtrix --at ${path(at)} -o ${path("amp.nii")}`);
      expect(await voxel(path("amp.nii"))).toEqual(near(vectors.map(f)));
    }
    const oneVoxel = `evaluate ${path("in.nii")} --from mrtrix --voxel 0,0,0 --at ${path("at.bvec")}`;
    expect(await refusal(oneVoxel)).toMatch(/scanner frame, but .* bvecs frame/);
  });
});

test.each(["", " --step 30"])("evaluate%s on an image asks for --at", async (flags) => {
  expect(await refusal(`evaluate sh.nii${flags} -o ${scratch()("a.nii")}`)).toContain("directions with --at");
});
