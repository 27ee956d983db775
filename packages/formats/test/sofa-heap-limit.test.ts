import { expect, test, vi } from "vitest";
import { withHeapLimit } from "../src/hdf5/heap-limit.js";
import { loadHdf5 } from "../src/hdf5/library.js";

const hdf5 = await loadHdf5();
const { Module } = hdf5;

test("HDF5 cannot allocate past the limit, and can again afterwards", () => {
  const size = Module.HEAPU8.length;
  const onFull = vi.fn();
  expect(withHeapLimit(hdf5, size, onFull, () => Module._malloc(size))).toBe(0);
  expect(onFull).toHaveBeenCalled();
  expect(Module.HEAPU8.length).toBe(size);
  expect(Module._malloc(size)).not.toBe(0);
});

test("another memory grows as usual", () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  withHeapLimit(hdf5, 0, vi.fn(), () => memory.grow(1));
  expect(memory.buffer.byteLength).toBe(2 ** 17);
});

test("the prototype is as it was after a failure", () => {
  const { grow } = WebAssembly.Memory.prototype;
  expect(() => withHeapLimit(hdf5, 0, vi.fn(), () => JSON.parse("{"))).toThrow(SyntaxError);
  expect(WebAssembly.Memory.prototype.grow).toBe(grow);
});
