import { nativeBackend } from "../src/index.js";

function find() {
  try {
    const name = () => "native";
    return [{ ...nativeBackend(), toString: name, [Symbol.for("nodejs.util.inspect.custom")]: name }];
  } catch {
    // backend.test.ts fails if there is a compiler, and otherwise shows as skipped.
    return [];
  }
}

/** The native back end if it is built, for the suites that every back end passes. It prints as its name. */
export const NATIVE = find();
