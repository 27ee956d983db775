import { chooseBackend } from "../src/engine.js";

/** The portable back end under another name. `uses` counts the heaps that were made on it. */
export function countingBackend() {
  const portable = chooseBackend("portable");
  const backend = {
    ...portable,
    name: "counting",
    uses: 0,
    createAllocator(shared) {
      backend.uses++;
      return portable.createAllocator(shared);
    },
  };
  return backend;
}
