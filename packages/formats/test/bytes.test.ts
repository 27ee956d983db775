import { gzipSync } from "node:zlib";
import { FormatError, gunzip } from "@optisphere/formats";
import fc from "fast-check";
import { expect, it } from "vitest";
import { ByteReader } from "../src/bytes/byte-reader.js";
import { readAll } from "../src/bytes/limits.js";
import { inPieces } from "./documents.js";

const seeded = { seed: 7, numRuns: 50 };
const data = fc.uint8Array({ minLength: 1, maxLength: 3000, size: "max" });
const pieceSize = fc.integer({ min: 1, max: 500 });

it("takes exact lengths from pieces of any size", () =>
  fc.assert(
    fc.asyncProperty(data, pieceSize, fc.nat(), async (bytes, size, at) => {
      const split = at % bytes.length;
      const reader = new ByteReader(inPieces(bytes, size));
      expect(await reader.read(split, "the start")).toEqual(bytes.slice(0, split));
      expect(await reader.peek(1)).toEqual(bytes.slice(split, split + 1));
      expect(await readAll(reader.rest(), bytes.length)).toEqual(bytes.slice(split));
    }),
    seeded,
  ));

it("refuses a short source without allocating what was asked for, and a long one at its limit", async () => {
  const reader = new ByteReader([new Uint8Array(5)]);
  await expect(reader.read(2 ** 50, "the data")).rejects.toThrow(/cut short: it has 5 bytes.*the data/);
  await expect(readAll([new Uint8Array(2049)], 2048)).rejects.toThrow(/over 2 KiB/);
});

it("inflates what zlib wrote, and refuses it when cut", () =>
  fc.assert(
    fc.asyncProperty(data, pieceSize, fc.nat(), async (bytes, size, at) => {
      const packed = gzipSync(bytes);
      expect(await readAll(gunzip(inPieces(packed, size + 20)), Infinity)).toEqual(bytes);
      const cut = packed.subarray(0, 2 + (at % (packed.length - 2)));
      await expect(readAll(gunzip([cut]), Infinity)).rejects.toThrow(FormatError);
    }),
    seeded,
  ));

it("passes other bytes through, and stops inflating at either limit", async () => {
  expect(await readAll(gunzip([Uint8Array.of(1, 2, 3)]), 3)).toEqual(Uint8Array.of(1, 2, 3));
  const bomb = gzipSync(new Uint8Array(20 << 20));
  await expect(readAll(gunzip([bomb], { maxBytes: 1 << 20 }), Infinity)).rejects.toThrow(/inflates to over 1 MiB/);
  await expect(readAll(gunzip([bomb], { maxRatio: 100 }), Infinity)).rejects.toThrow(/over 100 times/);
});
