import { FormatError } from "../format-error.js";
import { withHeapLimit } from "./heap-limit.js";
import type { Hdf5 } from "./library.js";
import { withReplaced } from "./library.js";

const BASE_HEAP = 2 ** 26;
const MAX_HEAP = 3 * 2 ** 29;
const STANDARD_ERROR = 2;
const OPEN_FOLDER = 0o200000;
const NO_SUCH_FILE = 44;

/** The parts of Emscripten's file system that h5wasm's types leave out. */
interface FileSystem {
  open(path: string, flags: number, ...rest: unknown[]): unknown;
  getStream(descriptor: number): { stream_ops: object };
  ErrnoError: new (code: number) => Error;
}

/** The refusal of a file whose data lies elsewhere. */
export function linkRefusal(): FormatError {
  return new FormatError(
    "The file links to data outside itself, and links are not followed. Save it again with all its data in one file.",
  );
}

/**
 * Makes one call into HDF5 on an untrusted file. HDF5 prints its errors and h5wasm carries on with whatever was in
 * memory, so anything printed counts as a failure. HDF5 also opens any file that the file names, and inflates a chunk
 * as far as it goes. It has settings for neither, so three hooks stand in, for this synchronous call only.
 * `room` is the memory, in bytes, that the call needs for data.
 */
export function confine<Result>(hdf5: Hdf5, path: string, call: () => Result, room = 0): Result {
  const files = hdf5.Module.FS as unknown as FileSystem;
  const errors = files.getStream(STANDARD_ERROR);
  const { open } = files;
  let refusal: FormatError | undefined;
  let printed = "";
  let isFull = false;

  const recordingErrors = {
    ...errors.stream_ops,
    write(_stream: unknown, heap: Int8Array, offset: number, length: number): number {
      if (printed.length < 1 << 14) printed += new TextDecoder().decode(heap.slice(offset, offset + length));
      return length;
    },
  };
  const openOnlyPath = (name: string, flags: number, ...rest: unknown[]): unknown => {
    if (name === path) return open.call(files, name, flags, ...rest);
    // For a file that it cannot open, HDF5 looks in folders for a plug-in.
    if ((flags & OPEN_FOLDER) === 0) refusal ??= linkRefusal();
    throw new files.ErrnoError(NO_SUCH_FILE);
  };
  const onFull = (): void => {
    isFull = true;
  };
  try {
    const result = withReplaced(errors, "stream_ops", recordingErrors, () =>
      withReplaced(files, "open", openOnlyPath, () =>
        withHeapLimit(hdf5, Math.min(BASE_HEAP + room, MAX_HEAP), onFull, call),
      ),
    );
    if (refusal === undefined && printed === "") return result;
  } catch (cause) {
    throw refusal ?? (cause instanceof FormatError ? cause : damage(printed, isFull, cause));
  }
  throw refusal ?? damage(printed, isFull);
}

/** What HDF5's error stack means for the user. */
function damage(printed: string, isFull: boolean, cause: unknown = printed): FormatError {
  if (isFull) {
    return new FormatError(
      "The file inflates to more than its header declares, or than memory allows. Check where it came from.",
      { cause },
    );
  }
  const fault = /truncated file/.test(printed) ? "cut short" : "damaged";
  return new FormatError(`The file is ${fault}: HDF5 cannot read it. Copy or download it again.`, { cause });
}
