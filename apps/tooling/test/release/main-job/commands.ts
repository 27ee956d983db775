import { niftiFile } from "../../../../../packages/formats/test/nifti-files.js";
import { csv, table } from "../../../../cli/test/harness.js";
import type { Project } from "../project.js";
import { attenuation, BAND_LIMIT, DIPOLE, field, NEW_DIRECTION, responses, TAPS, vectorOf } from "./problems.js";

/** The main job through the installed command. It returns what libraries.js prints. */
export async function runCommands(project: Project) {
  const optisphere = (words: string) => project.shell(`optisphere ${words}`);
  const rowsOf = async (words: string) => table(await optisphere(words)).rows;
  const measure = (file: string, header: string, points: number[][], valuesAt) => {
    const rows = points.map(([theta, phi]) => [theta, phi, valuesAt(vectorOf(theta, phi))].flat());
    project.write(file, csv(header, rows));
  };
  const lastColumn = (rows: number[][]) => rows.map((row) => row.at(-1));

  const said = await optisphere("grid 2 --backend auto 2>&1");
  const backend = { "native code": "native", "WebAssembly SIMD": "simd" }[/Back end: (\w+ \w+)/.exec(said)?.[1]];
  const refusal = await optisphere("grid 2 --backend native").then(
    () => undefined,
    ({ stderr }) => /^error: (.*)\n$/.exec(stderr)[1],
  );

  const points = await rowsOf(`grid ${BAND_LIMIT} --kind compact`);
  measure("samples.csv", "theta,phi,value", points, field);
  await optisphere("forward samples.csv --to real -o coefficients.csv");
  const transformed = lastColumn(table(project.read("coefficients.csv").toString()).rows);
  await optisphere("plot coefficients.csv --colour-map blue-red --width 400 -o map.png");

  measure("free.csv", "theta,phi,value", await rowsOf(`design ${BAND_LIMIT} --samples 50`), field);
  const estimated = lastColumn(await rowsOf(`estimate free.csv --band-limit ${BAND_LIMIT} --to real`));

  const taps = ["left", "right"].flatMap((ear) => Array.from({ length: TAPS }, (_, tap) => `${ear}_t${tap}`));
  measure("taps.csv", `# details.sampleRate: 48000\ntheta,phi,${taps}`, points, responses);
  project.write("new.csv", csv("theta,phi", [[NEW_DIRECTION.theta, NEW_DIRECTION.phi]]));
  await optisphere("convert taps.csv -o head.sofa");
  await optisphere("hrtf upsample head.sofa --at new.csv -o new.sofa");
  const upsampled = (await rowsOf("convert new.sofa --domain time"))[0].slice(2);
  await optisphere("hrtf decoder head.sofa --order 1 -o decoder.wav");
  const filters = channelsOf(project.read("decoder.wav"));

  await optisphere("dwi scheme --shells 1000:6 --b0-volumes 1 -o scheme.b");
  const lines = project
    .read("scheme.b")
    .toString()
    .match(/^[^#\n].*/gm);
  const volumes = lines.map((line) => line.trim().split(/\s+/).map(Number));
  const scheme = volumes.filter(([, , , b]) => b > 0).map((row) => row.slice(0, 3));
  const values = volumes.map((row) => (row[3] > 0 ? 100 * attenuation(row) : 100));
  project.write("scan.nii", niftiFile({ shape: [1, 1, 1, 7], values, type: "float64" }));
  await optisphere("dwi odf scan.nii --grad scheme.b --regularization 0 -o odf.nii");
  // The values of a NIfTI-1 file follow its header of 352 bytes.
  const odf = [...new Float64Array(Uint8Array.from(project.read("odf.nii").subarray(352)).buffer)];

  project.write("dipole.COF", `2025.0 DIPOLE 01/01/2025\n1 0 ${DIPOLE.g10} 0 0 0\n1 1 0 0 0 0\n${"9".repeat(48)}\n`);
  project.write("orbit.csv", csv("lat,lon,radius", [[30, 57, 2 * DIPOLE.radius]]));
  const magnetic = (await rowsOf("evaluate dipole.COF --epoch 2025 --at orbit.csv --quantity magnetic"))[0].slice(-3);

  return { backend, refusal, transformed, estimated, upsampled, filters, scheme, odf, magnetic };
}

function channelsOf(wav: Buffer) {
  const count = wav.readUInt16LE(22);
  const frames = [...new Float32Array(Uint8Array.from(wav.subarray(wav.indexOf("data") + 8)).buffer)];
  return Array.from({ length: count }, (_, channel) => frames.filter((_, i) => i % count === channel));
}
