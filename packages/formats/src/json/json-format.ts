import { defineFormat } from "../define-format.js";
import type { Format, Reads, Writes } from "../format.js";
import { TEXT_READ_OPTIONS } from "../options.js";
import { readJson } from "./read-json.js";
import { writeJson } from "./write-json.js";

/**
 * Any document as JSON, with a `formatVersion` and its metadata as further fields.
 *
 * | Holds | Fields |
 * | --- | --- |
 * | A grid | `bandLimit`, `rings`; one saved with `JSON.stringify` opens too |
 * | Points | `kind`, `theta`, `phi` |
 * | Samples | `kind`, `theta`, `phi`, `signals` |
 * | Coefficients | `kind`, `bandLimit`, `signals`, each with (l, m) at l² + l + m |
 *
 * A signal is `{ values }` or `{ re, im }`, and may have a `name`. A missing sample is `null`.
 *
 * @example
 * await writeFile("grid.json", jsonFormat.write({ kind: "grid", grid: optimalGrid(16) }));
 */
export const jsonFormat: Reads & Writes & Format & Required<Pick<Format, "writes" | "detect">> =
  /* @__PURE__ */ defineFormat({
    name: "json",
    extensions: [".json"],
    readOptions: TEXT_READ_OPTIONS,
    writeOptions: {},
    writes: ["grid", "points", "samples", "coefficients"],
    detect: (head: Uint8Array): boolean => new TextDecoder().decode(head).trimStart().startsWith("{"),
    read: readJson,
    write: writeJson,
  });
