import { FormatError } from "../format-error.js";

/** "GCOL" and version 1. */
const SIGNATURE = [0x47, 0x43, 0x4f, 0x4c, 1];
/** A collection and each object in it start with this many bytes, the last 8 of which give a size. */
const HEADER = 16;

/**
 * Walks the global heaps, which hold text of variable length (HDF5 file format, section III.E). They have no checksum,
 * and HDF5 loops for ever on one whose objects do not advance.
 */
export function checkGlobalHeaps(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const sizeAt = (header: number): number => view.getUint32(header + 8, true);
  const damage = (): FormatError =>
    new FormatError("The file is damaged: HDF5 cannot read its text. Copy or download it again.");
  // The superblock gives the width of a size. netCDF always writes 8.
  if ((bytes[bytes[8] < 2 ? 14 : 10] ?? 8) !== 8) throw damage();
  let stepsLeft = bytes.length / HEADER;
  for (let start = bytes.indexOf(SIGNATURE[0]); start >= 0; start = bytes.indexOf(SIGNATURE[0], start + 1)) {
    if (start + HEADER > bytes.length || SIGNATURE.some((byte, i) => bytes[start + i] !== byte)) continue;
    const end = start + sizeAt(start);
    if (end > bytes.length) continue;
    for (let at = start + HEADER; at + HEADER <= end; ) {
      // Object 0 is the free space, and its size includes its header.
      const step = view.getUint16(at, true) === 0 ? sizeAt(at) : HEADER + 8 * Math.ceil(sizeAt(at) / 8);
      at += step;
      if (step < HEADER || at > end || --stepsLeft < 0) throw damage();
    }
  }
}
