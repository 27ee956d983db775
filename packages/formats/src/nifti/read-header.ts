import type { ByteReader } from "../bytes/byte-reader.js";
import { FormatError } from "../format-error.js";
import { DATA_TYPES, type NiftiDataType } from "./data-types.js";
import type { NiftiGeometry, NiftiHeader } from "./image.js";
import { DESCRIPTION_LENGTH, EXTENSION_FLAG_LENGTH, encodingOf, HeaderFields, LAYOUTS } from "./layout.js";

const MAX_EXTENSION_BYTES = 2 ** 28;
const SPATIAL_UNIT_BITS = 7;

const textAt = (bytes: Uint8Array, start: number, length: number): string =>
  new TextDecoder().decode(bytes.subarray(start, start + length));

/** Reads and checks the header, and passes over any extensions. The reader is then at the first value. */
export async function readHeader(reader: ByteReader): Promise<NiftiHeader> {
  const encoding = encodingOf(await reader.peek(4));
  if (encoding === undefined) {
    throw new FormatError(
      "Expected a NIfTI image, which starts with its header's size, 348 or 540. Convert other images to NIfTI first.",
    );
  }
  const layout = LAYOUTS[encoding.version];
  const bytes = await reader.read(layout.size, "the header");
  if (textAt(bytes, layout.magicAt, layout.magic.length) !== layout.magic) {
    throw new FormatError(
      `The header lacks the mark "n+${encoding.version}" of a whole NIfTI image: it is damaged, or half of a ` +
        ".hdr and .img pair. Convert a pair to one .nii file.",
    );
  }
  const fields = new HeaderFields(bytes, encoding);
  const [x, y, z, volumeCount] = shapeOf(fields);
  const [slope, intercept] = fields.get("slopeAndIntercept", 2);
  const isScaled = Number.isFinite(slope) && slope !== 0;
  const header: NiftiHeader = {
    ...encoding,
    dataType: dataTypeOf(fields),
    geometry: geometryOf(fields, [x, y, z]),
    volumeCount,
    slope: isScaled ? slope : 1,
    intercept: isScaled && Number.isFinite(intercept) ? intercept : 0,
    description: textAt(bytes, layout.descriptionAt, DESCRIPTION_LENGTH).split("\0")[0],
  };
  await reader.skip(dataOffsetOf(fields, layout.size) - layout.size, "the header's extensions");
  return header;
}

function shapeOf(fields: HeaderFields): number[] {
  const [axes, ...lengths] = fields.get("dim", 8);
  if (!(axes >= 1 && axes <= 7)) {
    throw new FormatError(`The header claims ${axes} axes, but an image has 1 to 7. The file is damaged.`);
  }
  const shape = lengths.slice(0, axes);
  if (shape.some((length) => length < 1)) {
    throw new FormatError(`The header gives the size ${shape.join(" × ")}, but each length must be 1 or more.`);
  }
  // ITK and AFNI put a voxel's values on the fifth axis.
  const series = shape.slice(3).filter((length) => length > 1);
  if (series.length > 1) {
    throw new FormatError(`The image is ${shape.join(" × ")}, but only one series of volumes is read. Extract one.`);
  }
  return [shape[0], shape[1] ?? 1, shape[2] ?? 1, series[0] ?? 1];
}

function dataTypeOf(fields: HeaderFields): NiftiDataType {
  const [code] = fields.get("dataType");
  const type = (Object.keys(DATA_TYPES) as NiftiDataType[]).find((name) => DATA_TYPES[name].code === code);
  if (type !== undefined) return type;
  throw new FormatError(
    `The data type has code ${code}, but only integers, float32 and float64 are read. Convert the image to float32.`,
  );
}

function geometryOf(fields: HeaderFields, size: readonly number[]): NiftiGeometry {
  const [handedness, ...voxelSize] = fields.get("pixdim", 4);
  return {
    size,
    voxelSize: voxelSize.map((length) => Math.abs(length) || 1),
    unit: fields.get("units")[0] & SPATIAL_UNIT_BITS,
    sform: { code: fields.get("sformCode")[0], rows: fields.get("sformRows", 12) },
    qform: {
      code: fields.get("qformCode")[0],
      quaternion: fields.get("quaternion", 3),
      offset: fields.get("qformOffset", 3),
      handedness: handedness < 0 ? -1 : 1,
    },
  };
}

function dataOffsetOf(fields: HeaderFields, headerSize: number): number {
  const [offset] = fields.get("dataOffset");
  if (Number.isInteger(offset) && offset >= 0 && offset <= MAX_EXTENSION_BYTES) {
    // The standard reads an offset inside the header as the first byte after it.
    return Math.max(offset, headerSize + EXTENSION_FLAG_LENGTH);
  }
  throw new FormatError(
    `The header puts the values at byte ${offset}, not a whole number up to ${MAX_EXTENSION_BYTES}. The file is damaged.`,
  );
}
