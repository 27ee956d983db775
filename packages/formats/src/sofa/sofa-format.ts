import { isHdf5 } from "../bytes/bytes.js";
import { defineFormat } from "../define-format.js";
import type { SamplesDocument } from "../document.js";
import type { Format, Reads, Writes } from "../format.js";
import { describeSofa } from "./describe-sofa.js";
import { SOFA_READ_OPTIONS } from "./options.js";
import { readSofa } from "./read-sofa.js";
import { writeSofa } from "./write-sofa.js";

/**
 * SOFA (AES69) files of impulse responses or transfer functions, as samples at the directions of the source. There is
 * one complex signal for each receiver and frequency, named like `left_86.13Hz`, or with `{ domain: "time" }` a real
 * one for each tap, named like `left_t0`. `write` takes the same names and `metadata.details`. It needs the package
 * h5wasm.
 *
 * @example
 * const hrtf = await sofaFormat.read(createReadStream("subject.sofa"));
 * const { coefficients } = fit(hrtf.points, hrtf.values, { bandLimit: 6, signals: hrtf.signals });
 * const values = evaluate(coefficients, points, { signals: hrtf.signals });
 * await writeFile("new.sofa", sofaFormat.write({ ...hrtf, points, values }));
 */
export const sofaFormat: Reads<SamplesDocument<ArrayBuffer>> &
  Writes<AsyncIterable<Uint8Array<ArrayBuffer>>> &
  Format &
  Required<Pick<Format, "writes" | "detect" | "describe">> = /* @__PURE__ */ defineFormat({
  name: "sofa",
  extensions: [".sofa"],
  readOptions: SOFA_READ_OPTIONS,
  writeOptions: {},
  writes: ["samples"],
  detect: isHdf5,
  read: readSofa,
  write: writeSofa,
  describe: describeSofa,
});
