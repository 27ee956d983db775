import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Formats from "@optisphere/formats";
import type * as Nifti from "@optisphere/formats/nifti";
import type * as Sofa from "@optisphere/formats/sofa";
import { plain, type RecordedFile } from "./records.js";

type Library = typeof Formats & typeof Nifti & typeof Sofa;

const READERS: Readonly<Record<string, string>> = {
  csv: "csvFormat",
  tsv: "tsvFormat",
  json: "jsonFormat",
  npy: "npyFormat",
  sh: "shtoolsFormat",
  gfc: "icgemFormat",
  shc: "shcFormat",
  fits: "fitsFormat",
  sofa: "sofaFormat",
  nii: "readNifti",
  bvec: "readBvecs",
  bval: "readBvals",
  b: "readMrtrixGradients",
};

/** Opens a file with an export of the formats package, a format or a function. */
export async function openStored(
  library: object,
  folder: string,
  stored: Omit<RecordedFile, "holds">,
): Promise<unknown> {
  type Read = (source: Formats.ByteChunks, options?: object) => Promise<unknown>;
  const reader = (library as Record<string, Read | { read: Read }>)[stored.reader];
  const bytes = [readFileSync(join(folder, stored.file))];
  const source = stored.file.endsWith(".gz") ? (library as Library).gunzip(bytes) : bytes;
  return plain(await (typeof reader === "function" ? reader : reader.read)(source, stored.options));
}

const waves = (length: number): Float64Array => Float64Array.from({ length }, (_, i) => Math.sin(1 + i * i));

/** Sets at L = 3 whose values stand at the degrees that `holds` allows. */
function coefficients(
  { complex, names, holds }: { complex: boolean; names?: string[]; holds?: (l: number) => boolean },
  metadata: Formats.Metadata,
): Formats.CoefficientsDocument {
  const [signals, width] = [names?.length ?? 1, complex ? 2 : 1];
  const degreeAt = (i: number): number => Math.floor(Math.sqrt(Math.floor(i / width) % 9));
  const values = waves(9 * width * signals).map((value, i) => (holds?.(degreeAt(i)) === false ? 0 : value));
  return { kind: "coefficients", values, complex, signals, names, metadata: { bandLimit: 3, ...metadata } };
}

const details = { modelname: "Sample", gm: 3.986004415e14, radius: 6378136.3, note: 'a "b", =c é' };

/** What the library writes, and the commands below start from. */
const SOURCES: Readonly<Record<string, Formats.CoefficientsDocument>> = {
  "complex.json": coefficients({ complex: true }, { convention: "complex" }),
  "model.json": coefficients({ complex: false }, { convention: "4pi", condonShortley: false, details }),
  "several.json": coefficients({ complex: false, names: ["left", "=sum", "a, é"] }, { convention: "real" }),
  "spin.json": coefficients({ complex: true, holds: (l) => l > 0 }, { convention: "complex", spin: -1 }),
  "even.json": coefficients({ complex: false, holds: (l) => l !== 1 }, { convention: "real", antipodal: true }),
  "teb.json": coefficients({ complex: false, names: ["T", "E", "B"], holds: (l) => l > 1 }, { convention: "real" }),
};

/** A file, the command that writes it, the options that open it, and the flags with which `forward` undoes it. */
type Recipe = readonly [file: string, command: string, more?: { options?: object; forward?: string }];

const RECIPES: readonly Recipe[] = [
  ["grid.json", "grid 3"],
  ["grid-spin.json", "grid 3 --spin -1"],
  ["grid-antipodal.json", "grid 3 --kind antipodal"],
  ["grid-gauss.json", "grid 3 --kind gauss"],
  ["grid.csv", "grid 3"],
  ["grid-spin.csv", "grid 3 --spin -1"],
  ["grid-antipodal.csv", "grid 3 --kind antipodal --coordinates xyz"],
  ["grid.npy", "grid 3", { options: { kinds: ["points"] } }],
  ["points.json", "convert grid.csv"],
  ...["bvec", "bval", "b"].map((end): Recipe => [`scheme.${end}`, "grid 3 --kind antipodal --b0-volumes 1"]),
  ...["csv", "json", "csv.gz"].map((end): Recipe => [`samples.${end}`, "inverse complex.json", { forward: "" }]),
  ["samples.npy", "inverse complex.json", { options: { holds: "samples" }, forward: "" }],
  ["lat-lon.tsv", "inverse model.json --coordinates lat-lon", { forward: "--to 4pi" }],
  ["azimuth.csv", "inverse several.json --coordinates azimuth-elevation", { forward: "--to real" }],
  ["xyz.csv", "inverse model.json --coordinates xyz", { forward: "--to 4pi" }],
  ["samples-several.json.gz", "inverse several.json", { forward: "--to real" }],
  ["samples-real.npy", "inverse several.json", { options: { holds: "samples" }, forward: "--to real" }],
  ...["gauss", "mcewen-wiaux", "driscoll-healy"].map(
    (kind): Recipe => [`${kind}.csv`, `inverse model.json --kind ${kind}`, { forward: "--to 4pi" }],
  ),
  ...["csv", "json"].flatMap((end): Recipe[] => [
    [`samples-spin.${end}`, "inverse spin.json", { forward: "" }],
    [`samples-antipodal.${end}`, "inverse even.json --kind antipodal", { forward: "--to real" }],
  ]),
  ["samples-tqu.csv", "inverse teb.json", { forward: "--to real" }],
  ["map.fits", "inverse model.json --nside 1"],
  ["map-tqu.fits.gz", "inverse teb.json --nside 1"],
  ...["complex", "model", "several", "spin", "teb"].map((name): Recipe => [`${name}.csv`, `convert ${name}.json`]),
  ["healpy.csv", "convert model.json --to healpy"],
  ["mrtrix.tsv", "convert even.json --to mrtrix"],
  ["phase.csv", "convert model.json --to schmidt --to-condon-shortley yes"],
  ["complex.npy", "convert complex.json", { options: { convention: "complex" } }],
  ["several.npy.gz", "convert several.json", { options: { convention: "real", holds: "coefficients" } }],
  ["healpy.npy", "convert model.json --to healpy", { options: { convention: "healpy" } }],
  ["model.sh", "convert model.json"],
  ["model.gfc", "convert model.json --tide-system zero_tide"],
  ["alm.fits", "convert model.json"],
  ["alm-teb.fits.gz", "convert teb.json"],
];

/** No release writes this format, so the file is ours and only its reading is the release's. */
const SHC = "# A dipole\n1 1 2 2 1\n2020.0 2025.0\n1 0 -29400.5 -29350\n1 1 -1450 -1410.25\n1 -1 4650 4545.5\n";

/** Writes the files that no command makes from coefficients. Returns the options that open each. */
async function writeMeasurements(library: Library, folder: string): Promise<Record<string, object | undefined>> {
  const points = { theta: Float64Array.of(0.5, 1.5, 2.5), phi: Float64Array.of(0, 2, 4) };
  const samples = { kind: "samples", points, complex: false, metadata: {} } as const;
  const gaps = { ...samples, signals: 1, values: Float64Array.of(1.5, Number.NaN, -2e-300) };
  const ears = (labels: string[]): string[] => ["left", "right"].flatMap((ear) => labels.map((at) => `${ear}_${at}`));
  const responses = { ...samples, signals: 4, values: waves(12), names: ears(["t0", "t1"]) };
  const spectra = { ...samples, signals: 4, values: waves(24), names: ears(["100Hz", "250Hz"]), complex: true };
  const geometry = {
    size: [2, 1, 1],
    voxelSize: [2, 2, 2.5],
    unit: 2,
    sform: { code: 1, rows: [-2, 0, 0, 10, 0, 2, 0, -20, 0, 0, 2.5, 30] },
    qform: { code: 1, quaternion: [0, 1, 0], offset: [10, -20, 30], handedness: -1 },
  };
  const volumes = Array.from({ length: 6 }, (_, n) => waves(12).slice(2 * n, 2 * n + 2));
  const description = library.formatBasisLabel({ basis: "mrtrix", frame: "scanner" });
  const singles = volumes.map((volume) => Float32Array.from(volume));
  const files: [string, Formats.ByteChunks | string, object?][] = [
    ["gaps.csv", library.csvFormat.write(gaps)],
    ["gaps.json", library.jsonFormat.write(gaps)],
    [
      "responses.sofa",
      library.sofaFormat.write({ ...responses, metadata: { details: { sampleRate: 48000, distance: 1.5 } } }),
      { domain: "time" },
    ],
    ["spectra.sofa", library.sofaFormat.write({ ...spectra, metadata: { details: { dataType: "TF" } } })],
    ["image.nii", library.writeNifti({ geometry, volumes: singles, description })],
    ["image-2.nii.gz", library.writeNifti({ geometry, volumes }, { version: 2, gzip: true })],
    ["dipole.shc", SHC, { epoch: 2022.5 }],
  ];
  for (const [file, content] of files) await writeFile(join(folder, file), content);
  return Object.fromEntries(files.map(([file, , options]) => [file, options]));
}

/** Has a built checkout write small files of every format and kind, and says what each holds. */
export async function recordFiles(checkout: string, folder: string): Promise<RecordedFile[]> {
  const entries = ["index", "fits", "nifti", "sofa"].map(
    (entry) => import(pathToFileURL(join(checkout, `packages/formats/dist/${entry}.js`)).href),
  );
  const library: Library = Object.assign({}, ...(await Promise.all(entries)));
  const files: Omit<RecordedFile, "reader" | "holds">[] = [];
  for (const [file, document] of Object.entries(SOURCES)) {
    await writeFile(join(folder, file), library.jsonFormat.write(document));
    files.push({ file });
  }
  for (const [file, command, { options, forward } = {}] of RECIPES) {
    const words = command.split(" ");
    execFileSync(process.execPath, [join(checkout, "apps/cli/dist/main.js"), ...words, "-o", file], { cwd: folder });
    const flags = forward?.split(" ").filter(Boolean);
    files.push({ file, options, forward: flags && { source: words[1], flags } });
  }
  for (const [file, options] of Object.entries(await writeMeasurements(library, folder))) files.push({ file, options });
  // Git must not change their line ends.
  writeFileSync(join(folder, ".gitattributes"), "* -text\n");
  return Promise.all(
    files.map(async (item) => {
      const stored = { ...item, reader: READERS[item.file.split(".")[1]] };
      return { ...stored, holds: await openStored(library, folder, stored) };
    }),
  );
}
