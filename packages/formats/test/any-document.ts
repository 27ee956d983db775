import { type Format, FormatError } from "@optisphere/formats";
import fc from "fast-check";
import { expect } from "vitest";
import { checkDocument } from "../src/check-document.js";

const finite = fc.double({ min: -1e20, max: 1e20, noNaN: true });
const list = (item: fc.Arbitrary<number>, length: number) =>
  fc.array(item, { minLength: length, maxLength: length }).map((numbers) => Float64Array.from(numbers));

/** Small points, samples and coefficients, real and complex. */
export const anyTable = fc
  .tuple(fc.integer({ min: 2, max: 5 }), fc.integer({ min: 1, max: 3 }), fc.boolean())
  .chain(([size, signals, complex]) => {
    const width = signals * (complex ? 2 : 1);
    const points = fc.record({
      theta: list(fc.double({ min: 0, max: 3, noNaN: true }), size),
      phi: list(finite, size),
    });
    const metadata = { bandLimit: size, convention: complex ? "complex" : "4pi" };
    return fc.oneof(
      points.map((points) => ({ kind: "points", points, metadata: {} })),
      fc
        .tuple(points, list(fc.oneof(finite, fc.constant(Number.NaN)), size * width))
        .map(([points, values]) => ({ kind: "samples", points, values, complex, signals, metadata: {} })),
      list(finite, size * size * width).map((values) => ({ kind: "coefficients", values, complex, signals, metadata })),
    );
  });

/** A function that changes a few bytes of a file, and may cut it. */
export const damage = fc
  .tuple(fc.array(fc.tuple(fc.nat(), fc.nat(127)), { maxLength: 3 }), fc.option(fc.nat(), { freq: 2 }))
  .map(([edits, cut]) => (bytes: Uint8Array) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, byte] of edits) copy[at % copy.length] = byte;
    return cut === null ? copy : copy.subarray(0, cut % copy.length);
  });

export async function expectDocumentOrRefusal(reading: ReturnType<NonNullable<Format["read"]>>) {
  await reading.then(checkDocument, (error) => expect(error).toBeInstanceOf(FormatError));
}
