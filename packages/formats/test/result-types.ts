// Compiled, not run, by result-types.test.ts.
import * as formats from "@optisphere/formats";
import { fitsFormat } from "@optisphere/formats/fits";
import { type NiftiImage, niftiFormat, readVoxels, writeNifti } from "@optisphere/formats/nifti";
import { sofaFormat } from "@optisphere/formats/sofa";
import * as plot from "@optisphere/plot";
import * as spectral from "@optisphere/spectral";

declare const shared: Float64Array<SharedArrayBuffer>;
declare const bytes: Uint8Array<SharedArrayBuffer>[];
declare const document: formats.DataDocument;
declare const image: NiftiImage;
declare const picture: plot.Picture;

// @ts-expect-error Without this refusal, the lines below would prove nothing.
new Blob([shared as Float64Array]);

new Blob([
  spectral.powerSpectrum(shared),
  spectral.crossSpectrum(shared, shared),
  spectral.filterCoefficients(shared, shared),
  spectral.gaussianBeam(4, { fwhm: 1 }),
  spectral.randomCoefficients(shared, { seed: 1 }),
  spectral.resizeCoefficients(shared, 2),
  spectral.rotateCoefficients(shared, {}),
  spectral.complexToReal(shared),
  ...[shared].map(spectral.realToComplex),
  ...[spectral.toConvention, spectral.fromConvention].map((convert) => convert(shared, "real")),
  spectral.packCoefficients(shared, "real"),
  spectral.unpackCoefficients(shared, "real"),
  plot.toPng(picture),
  plot.rasterOfSamples({ theta: shared, phi: shared }, shared, { rows: 1, columns: 1 }).values,
  readVoxels(image, [0]),
  await formats.readDegreeWeights(bytes),
  ...formats.writeSpectra({ normalization: "cl", spectra: [{ name: "a", values: shared }] }),
  ...formats.csvFormat.write(document),
  ...formats.jsonFormat.write(document),
  ...formats.npyFormat.write(document),
  ...formats.icgemFormat.write(document),
  ...formats.shtoolsFormat.write(document),
  ...formats.bvecFormat.write(document),
  ...formats.bvalFormat.write(document),
  ...formats.mrtrixGradientFormat.write(document),
  ...fitsFormat.write(document),
]);

const written = writeNifti({ geometry: image.header.geometry, volumes: [shared] });
for (const chunks of [sofaFormat.write(document), formats.gunzip(bytes), written]) {
  for await (const chunk of chunks) new Blob([chunk]);
}

for (const read of await Promise.all([
  formats.csvFormat.read(bytes),
  formats.jsonFormat.read(bytes),
  formats.npyFormat.read(bytes),
  formats.icgemFormat.read(bytes),
  formats.shcFormat.read(bytes),
  formats.shtoolsFormat.read(bytes),
  fitsFormat.read(bytes),
  niftiFormat.read(bytes),
  sofaFormat.read(bytes),
])) {
  if (read.kind === "samples" || read.kind === "coefficients") new Blob([read.values]);
}

// One object goes to any built-in format, and a format may have options of its own.
formats.csvFormat.read(bytes, { epoch: 2020, hdu: 1 });
interface ScaleOptions extends formats.CommonReadOptions {
  readonly scale?: number;
}
const readOptions: formats.OptionTypes<ScaleOptions> = { scale: "number" };
// @ts-expect-error The declared type must be the option's.
export const wrong: formats.OptionTypes<ScaleOptions> = { scale: "string" };
const own: formats.Format<ScaleOptions> = { name: "own", extensions: [], readOptions, read: async () => document };
formats.defineFormat(own).read?.(bytes, { scale: 2 });
export const list: formats.Format[] = [own, { name: "plain", extensions: [], write: () => bytes }];
