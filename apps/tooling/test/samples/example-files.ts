import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { niftiFile } from "../../../../packages/formats/test/nifti-files.js";
import { csv, gridRows, notes } from "../../../cli/test/harness.js";
import { attenuation, field, responses, TAPS, vectorOf } from "../release/main-job/problems.js";

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);
const terms = (bandLimit: number) => upTo(bandLimit).flatMap((l) => upTo(l + 1).map((m) => [l, m]));
const spiral = (count: number) =>
  upTo(count).map((i) => [Math.acos(1 - (2 * i + 1) / count), (2.4 * i) % (2 * Math.PI)]);
const rows = (table: unknown[][]) => table.map((row) => `${row.join(" ")}\n`).join("");

/** Fills a folder with made-up files, under the names that commands in the prose and in the help give them. */
export async function writeExampleFiles(folder: string) {
  const write = (name: string, content: string | Uint8Array) => writeFileSync(join(folder, name), content);
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  const copy = (name: string, ...others: string[]) => {
    for (const other of others) copyFileSync(join(folder, name), join(folder, other));
  };
  const optisphere = (words: string) =>
    notes(words.split(" ").map((word) => (/\.[a-z]+$/.test(word) ? join(folder, word) : word)));
  const measure = (name: string, columns: string, points: number[][], valuesAt) => {
    const measured = points.map(([theta, phi], i) => [theta, phi, valuesAt(vectorOf(theta, phi), i)].flat());
    write(name, csv(`theta,phi,${columns}`, measured));
  };
  const noisy = (sigma: number) => (vector, i) => field(vector) + sigma * Math.SQRT2 * Math.sin(i * i);

  const [grid, wide] = [await gridRows("8 --kind compact"), await gridRows("8 --spin 2")];
  measure("samples.csv", "value", grid, field);
  measure("complex.csv", "re,im", wide, ([x, y]) => [x, y]);
  measure("stokes.csv", "Q,U", wide, ([, , z]) => [1 - z * z, 0]);
  measure("stations.csv", "value", spiral(300), noisy(0.05));
  measure("noisy.csv", "value", spiral(100), noisy(0.15));
  measure("holes.csv", "value", await gridRows("24"), (vector, i) => (Math.sin(i * i) > 0 ? "" : field(vector)));
  // A spot at the north pole, a little wider than the beam of 20°.
  const spot = ([, , z]) => Math.exp(-Math.log(16) * (Math.acos(z) / 0.45) ** 2);
  measure("blurred.csv", "value", await gridRows("32 --kind compact"), spot);
  measure("values.csv", "value,error", grid, (vector) => [field(vector), 1 + vector[0] ** 2]);
  write("towns.csv", "lat,lon\n48,2\n-78,167\n");
  write("track.csv", "lat,lon,altitude\n48,2,400000\n");
  write("colatitudes.txt", rows(upTo(8).map((k) => [(Math.PI * (2 * k + 1)) / 16.5])));
  write(
    "beam.csv",
    csv(
      "l,weight",
      upTo(8).map((l) => [l, 1 / (l + 1)]),
    ),
  );
  write(
    "cl.csv",
    csv(
      "l,cl",
      upTo(64).map((l) => [l, 40 / (l + 1) ** 4]),
    ),
  );
  write("lensedCls.dat", `#    L    TT    EE    BB    TE\n${rows(upTo(400).map((l) => [l + 2, 1000, 10, 0.1, 5]))}`);
  write("table.csv", "l,m,C,S\n0,0,1,0\n1,0,2,0\n1,1,3,4\n");
  for (const words of [
    "grid 8 --kind compact -o points.csv",
    "grid 8 --spin 2 -o grid.json",
    "convert samples.csv -o samples.npy",
    "forward samples.csv -o coefficients.csv",
    "forward stokes.csv -o modes.csv",
    "inverse coefficients.csv --kind lat-lon --step 1 -o map.csv",
    "spectrum coefficients.csv --normalization power -o power.csv",
    "convert cl.csv -o cl.fits",
    "simulate lensedCls.dat --seed 1 --lmax 16 -o alm.fits",
    "inverse alm.fits --nside 8 -o map.fits",
  ]) {
    await optisphere(words);
  }
  copy("coefficients.csv", "turned.csv", "gravity.csv", "topography.csv");

  const gravity = terms(25).map(([l, m]) => [l, m, l === 0 ? 1 : l === 1 ? 0 : 1e-6 / l ** 2, 0]);
  const icgem = "modelname A\nearth_gravity_constant 3.986e14\nradius 6378137\ntide_system tide_free\nend_of_head\n";
  write("model.gfc", icgem + rows(gravity.map((row) => ["gfc", ...row])));
  copy("model.gfc", "mean.gfc");
  const shm =
    "FIRST  MADE-UP\nEARTH 3.986E+14 6378137\nSHM    24   24 1.00 fully normalized exclusive permanent tide\n";
  write("january.gsm", shm + rows(gravity.map((row) => ["GRCOF2", ...row, "0 0 20200101.0000 20200201.0000 ynnn"])));
  write(
    "IGRF14.shc",
    "# IGRF 14\n# The numbers are made up.\n1 1 2 2 1\n2020.0 2025.0\n1 0 -29400 -29350\n1 1 -1450 -1410\n1 -1 4650 4545\n",
  );

  const taps = ["left", "right"].flatMap((ear) => upTo(TAPS).map((tap) => `${ear}_t${tap}`));
  measure("taps.csv", taps.join(), await gridRows("5 --kind gauss"), responses);
  write("taps.csv", `# details.sampleRate: 48000\n${read("taps.csv")}`);
  await optisphere("convert taps.csv -o subject.sofa");

  const directions = spiral(120).slice(0, 60);
  measure("directions.csv", "value", directions, attenuation);
  const vectors = directions.map(([theta, phi]) => vectorOf(theta, phi));
  const gradients = [[0, 0, 0, 0], ...vectors.map((vector) => [...vector, 1000])];
  write("dwi.b", rows(gradients));
  write("dwi.bvec", rows(upTo(3).map((axis) => gradients.map((row) => row[axis]))));
  write("dwi.bval", rows([gradients.map(([, , , b]) => b)]));
  write("dwi.nii.gz", gzipSync(niftiFile({ shape: [1, 1, 1, 61], values: [1, ...vectors.map(attenuation)] })));
  write("mask.nii", niftiFile({ shape: [1, 1, 1], values: [1] }));
}
