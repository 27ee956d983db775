// HDF5 does not check that a chunk inflates to its full size, and hands over whatever was in memory for the rest.
// h5wasm cannot list chunks, but HDF5 fetches each with one read, so the reads say where they are.
import { unzlibSync } from "fflate";
import { FormatError } from "../format-error.js";
import { type Hdf5, withReplaced } from "./library.js";

/** A run of bytes in the file. */
export type Span = readonly [start: number, length: number];

/** How a variable is stored: the bytes of a number, the shape of a chunk, and the filters in the order of writing. */
interface Storage {
  readonly size: number;
  readonly chunks: readonly number[];
  readonly filters: readonly number[];
}

interface FileSystem {
  read(stream: { position: number }, heap: Int8Array, offset: number, length: number, position?: number): number;
}

const DEFLATE = 1;
const CHECKSUM = 3;
const CHECKSUM_BYTES = 4;

/** Runs the synchronous `call`, and adds to `reads` what HDF5 reads meanwhile. */
export function recordingReads<Result>({ Module }: Hdf5, reads: Span[], call: () => Result): Result {
  const files = Module.FS as unknown as FileSystem;
  const { read } = files;
  const recorded: FileSystem["read"] = (stream, heap, offset, length, position) => {
    reads.push([position ?? stream.position, length]);
    return read.call(files, stream, heap, offset, length, position);
  };
  return withReplaced(files, "read", recorded, call);
}

/** Refuses a variable if one of the reads that HDF5 made for it is a chunk that inflates short. */
export function checkInflatedSizes(variable: string, file: Uint8Array, reads: readonly Span[], storage: Storage): void {
  const { size, chunks, filters } = storage;
  if (!filters.includes(DEFLATE)) return;
  const holdsChecksum = filters.slice(0, filters.indexOf(DEFLATE)).includes(CHECKSUM);
  const expected = chunks.reduce((product, length) => product * length, size) + (holdsChecksum ? CHECKSUM_BYTES : 0);
  const out = new Uint8Array(expected);
  for (const [start, length] of reads) {
    const found = inflatedSize(file.subarray(start, start + length), out);
    if (found === undefined || found >= expected) continue;
    throw new FormatError(
      `The file is damaged: a chunk of ${variable} inflates to ${found} bytes, not ${expected}. ` +
        "Copy or download it again.",
    );
  }
}

/** Undefined for what is no zlib stream, such as the index of the chunks. HDF5 itself refuses a broken stream. */
function inflatedSize(bytes: Uint8Array, out: Uint8Array): number | undefined {
  const hasHeader = (bytes[0] & 0x8f) === 8 && (256 * bytes[0] + bytes[1]) % 31 === 0;
  // A page of an index starts with a 64-bit address, whose low bytes can be anything.
  if (!hasHeader || bytes.subarray(4, 8).every((byte) => byte === 0)) return undefined;
  try {
    return unzlibSync(bytes, { out }).length;
  } catch {
    return undefined;
  }
}
