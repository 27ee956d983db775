import { defineFormat } from "../define-format.js";
import type { CoefficientsDocument } from "../document.js";
import type { ByteChunks, Description, ReadOptions } from "../format.js";
import { FormatError } from "../format-error.js";
import { describeHeader } from "./describe.js";
import { type NiftiHeader, readVoxels } from "./image.js";
import { type ImageBasis, imageBasis } from "./image-basis.js";
import { encodingOf } from "./layout.js";
import { VOXEL_READ_OPTIONS } from "./options.js";
import { readNifti } from "./read-nifti.js";

/**
 * NIfTI images as a `Format`. It describes any image, and reads the `voxel` of a coefficient image that its
 * options name. For whole images use {@link readNifti} and {@link writeNifti}.
 *
 * @example
 * const document = await niftiFormat.read(createReadStream("sh.nii"), { voxel: [5, 5, 5] });
 */
export const niftiFormat = /* @__PURE__ */ defineFormat({
  name: "nifti",
  extensions: [".nii", ".nii.gz"],
  readOptions: VOXEL_READ_OPTIONS,
  detect: (head: Uint8Array): boolean => encodingOf(head) !== undefined,
  read: readVoxel,
  async describe(source: ByteChunks, { onWarning }: ReadOptions = {}): Promise<Description> {
    return describeHeader((await readNifti(source, { volumes: () => [], onWarning })).header);
  },
});

async function readVoxel(source: ByteChunks, options: ReadOptions = {}): Promise<CoefficientsDocument<ArrayBuffer>> {
  const { voxel } = options;
  if (voxel === undefined) {
    throw new FormatError("An image has a signal in each voxel, but here only one voxel of coefficients is read.", {
      setting: ["voxel", "I,J,K"],
    });
  }
  let found!: ImageBasis;
  let index = 0;
  const volumes = (header: NiftiHeader): undefined => {
    found = imageBasis(header, { convention: options.convention });
    index = voxelIndex(header, voxel);
  };
  const packed = readVoxels(await readNifti(source, { volumes, onWarning: options.onWarning }), [index]);
  if (!packed.every(Number.isFinite)) throw new FormatError(`Voxel ${voxel} holds NaN or infinity. Choose another.`);
  const { basis: convention, frame, bandLimit } = found;
  const values = new Float64Array(bandLimit ** 2);
  for (let l = 0; l < bandLimit; l += 2) values.set(packed.subarray((l * (l - 1)) / 2, ((l + 1) * (l + 2)) / 2), l * l);
  const metadata = { bandLimit, convention, details: { frame } };
  return { kind: "coefficients", values, complex: false, signals: 1, metadata };
}

function voxelIndex({ geometry: { size } }: NiftiHeader, voxel: readonly number[]): number {
  if (voxel.length === 3 && voxel.every((at, axis) => Number.isInteger(at) && at >= 0 && at < size[axis])) {
    return voxel[0] + size[0] * (voxel[1] + size[1] * voxel[2]);
  }
  throw new FormatError(`The image has no voxel ${voxel}. They run from 0,0,0 to ${size.map((length) => length - 1)}.`);
}
