import { unshared } from "../bytes/bytes.js";
import { gzip as compress } from "../bytes/gzip.js";
import { warnOfUnknown } from "../define-format.js";
import { FormatError } from "../format-error.js";
import { DATA_TYPES, hostIsLittleEndian } from "./data-types.js";
import { type NewImage, voxelCount } from "./image.js";
import { DESCRIPTION_LENGTH, EXTENSION_FLAG_LENGTH, HeaderFields, LAYOUTS } from "./layout.js";

/** Options of {@link writeNifti}. */
export interface WriteNiftiOptions {
  /** Compress, as for a name that ends in .nii.gz. */
  readonly gzip?: boolean;
  /** The default is 1, unless an axis is too long for it. Version 2 keeps the affine in double precision. */
  readonly version?: 1 | 2;
}

const LONGEST_AXIS_OF_VERSION_1 = 2 ** 15 - 1;

/**
 * The bytes of a NIfTI file with four axes.
 *
 * @example
 * await writeFile("mean.nii.gz", writeNifti({ geometry: image.header.geometry, volumes: [mean] }, { gzip: true }));
 */
export function writeNifti(
  image: NewImage,
  options: WriteNiftiOptions = {},
): AsyncIterable<Uint8Array<ArrayBuffer>> | Iterable<Uint8Array<ArrayBuffer>> {
  warnOfUnknown("writeNifti", options, ["gzip", "version"]);
  const { gzip = false, version = 1 } = options;
  const { geometry, volumes } = image;
  const count = voxelCount(geometry);
  const type = volumes[0]?.BYTES_PER_ELEMENT === 8 ? Float64Array : Float32Array;
  if (volumes.length === 0 || volumes.some((volume) => volume.length !== count || !(volume instanceof type))) {
    throw new FormatError(
      `An image needs one or more volumes of ${count} values, all Float32Array or all Float64Array.`,
    );
  }
  const isLong = Math.max(...geometry.size, volumes.length) > LONGEST_AXIS_OF_VERSION_1;
  const chunks = [
    headerBytes(image, isLong ? 2 : version),
    ...volumes.map(({ buffer, byteOffset, byteLength }) => unshared(new Uint8Array(buffer, byteOffset, byteLength))),
  ];
  return gzip ? compress(chunks) : chunks;
}

function headerBytes({ geometry, volumes, description = "" }: NewImage, version: 1 | 2): Uint8Array<ArrayBuffer> {
  const text = new TextEncoder().encode(description);
  if (text.length >= DESCRIPTION_LENGTH) {
    throw new FormatError(`The description has ${text.length} bytes, but NIfTI holds ${DESCRIPTION_LENGTH - 1}.`);
  }
  const layout = LAYOUTS[version];
  const bytes = new Uint8Array(layout.size + EXTENSION_FLAG_LENGTH);
  bytes.set(new TextEncoder().encode(layout.magic), layout.magicAt);
  bytes.set(text, layout.descriptionAt);

  const { size, voxelSize, unit, sform, qform } = geometry;
  const type = DATA_TYPES[volumes[0].BYTES_PER_ELEMENT === 8 ? "float64" : "float32"];
  const fields = new HeaderFields(bytes, { version, littleEndian: hostIsLittleEndian() });
  fields.set("headerSize", [layout.size]);
  fields.set("dim", [4, ...size, volumes.length, 1, 1, 1]);
  fields.set("dataType", [type.code]);
  fields.set("bitsPerValue", [8 * type.bytes]);
  fields.set("pixdim", [qform.handedness, ...voxelSize, 1, 1, 1, 1]);
  fields.set("dataOffset", [bytes.length]);
  fields.set("slopeAndIntercept", [1, 0]);
  fields.set("units", [unit]);
  fields.set("qformCode", [qform.code]);
  fields.set("quaternion", qform.quaternion);
  fields.set("qformOffset", qform.offset);
  fields.set("sformCode", [sform.code]);
  fields.set("sformRows", sform.rows);
  return bytes;
}
