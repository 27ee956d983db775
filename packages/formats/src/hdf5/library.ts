import type * as H5wasm from "h5wasm";
import { FormatError } from "../format-error.js";

/** The h5wasm package, with its WebAssembly started. */
export type Hdf5 = typeof H5wasm;

/** Loads h5wasm. Its main entry has a file system in memory only, so no HDF5 file can reach the disk. */
export async function loadHdf5(files = "SOFA"): Promise<Hdf5> {
  const hdf5 = await import("h5wasm").catch((cause: unknown) => {
    throw new FormatError(`${files} files need the package h5wasm. Add it with "npm install h5wasm".`, { cause });
  });
  await hdf5.ready;
  return hdf5;
}

/** Lends `use` a path in h5wasm's file system. It must not wait, so one path serves every call. */
export function withScratchFile<Result>({ Module: { FS } }: Hdf5, use: (path: string) => Result): Result {
  const path = "/optisphere.sofa";
  FS.writeFile(path, new Uint8Array(0));
  try {
    return use(path);
  } finally {
    // After a failure HDF5 may keep the file open, which would keep its bytes.
    FS.truncate(path, 0);
    FS.unlink(path);
  }
}

/** Runs the synchronous `call` with one property replaced, and puts it back however the call ends. */
export function withReplaced<Owner, Key extends keyof Owner, Result>(
  owner: Owner,
  key: Key,
  replacement: Owner[Key],
  call: () => Result,
): Result {
  const original = owner[key];
  owner[key] = replacement;
  try {
    return call();
  } finally {
    owner[key] = original;
  }
}
