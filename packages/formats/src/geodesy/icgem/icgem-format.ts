import { defineFormat } from "../../define-format.js";
import type { Writes } from "../../format.js";
import { headLines } from "../fields.js";
import type { ModelFormat } from "../model.js";
import { MODEL_READ_OPTIONS, MODEL_WRITE_OPTIONS } from "../options.js";
import { readIcgem } from "./read-icgem.js";
import { ICGEM_CONVENTIONS, writeIcgem } from "./write-icgem.js";

const SIGNATURE = /^(?:begin_of_head|end_of_head|product_type\s+gravity_field|earth_gravity_constant\s)/;

/**
 * ICGEM gravity models, versions 1 and 2. A model with time terms is read at `epoch`. GM, the radius, the name and
 * the tide system go to `metadata.details`, and are written from there.
 *
 * @inlineType ModelFormat
 * @example
 * const model = await icgemFormat.read(createReadStream("EIGEN-5C.gfc"), { epoch: "2014-10-01" });
 * console.log(model.values[6], model.metadata.details?.gm); // C(2,0), and GM in m³/s²
 */
export const icgemFormat: Writes & ModelFormat = /* @__PURE__ */ defineFormat({
  name: "icgem",
  extensions: [".gfc"],
  readOptions: MODEL_READ_OPTIONS,
  writeOptions: MODEL_WRITE_OPTIONS,
  writes: ["coefficients"],
  conventions: ICGEM_CONVENTIONS,
  detect: (head: Uint8Array): boolean => headLines(head).some((line) => SIGNATURE.test(line)),
  read: readIcgem,
  write: writeIcgem,
});
