import type { CoefficientsDocument } from "../document.js";
import { FormatError } from "../format-error.js";
import { metadataKeywords } from "./details.js";
import { orderSignals } from "./signal-order.js";
import { type OutputColumn, writeTable } from "./write-table.js";

/** l² + l + m + 1 for m ≥ 0, order by order, as healpy holds them. */
function indicesBelow(bandLimit: number): Int32Array {
  const indices = new Int32Array((bandLimit * (bandLimit + 1)) / 2);
  for (let m = 0, row = 0; m < bandLimit; m++) {
    for (let l = m; l < bandLimit; l++) indices[row++] = l * l + l + m + 1;
  }
  return indices;
}

/** A table of coefficients for each signal. */
export function* writeAlm(document: CoefficientsDocument): Generator<Uint8Array<ArrayBuffer>> {
  const { metadata, complex, signals } = document;
  const { isPolarized, ordered } = orderSignals(document, ["E", "B"]);
  if (metadata.convention !== "healpy" || !complex) {
    throw new FormatError(
      `FITS holds complex coefficients in the healpy convention, but got ${metadata.convention ?? "no convention"}` +
        `${complex ? "" : " and real values"}. Convert them first.`,
    );
  }
  const indices = indicesBelow(metadata.bandLimit);
  const lmax = metadata.bandLimit - 1;
  const keywords = { "MAX-LPOL": lmax, "MAX-MPOL": lmax, ...metadataKeywords(metadata, !isPolarized && signals > 1) };
  for (const { name, values } of ordered) {
    const parts = ["real", "imag"].map((part, k): OutputColumn => {
      const cells = new Float64Array(indices.length).map((_, row) => values[2 * (indices[row] - 1) + k]);
      return { name: part, type: "D", unit: metadata.details?.units, cells };
    });
    const index: OutputColumn = { name: "index", type: "J", unit: "l*l+l+m+1", cells: indices };
    yield* writeTable([index, ...parts], { EXTNAME: name, SIGNAL: name, ...keywords });
  }
}
