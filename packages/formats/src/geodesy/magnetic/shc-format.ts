import { defineFormat } from "../../define-format.js";
import type { CoefficientsDocument } from "../../document.js";
import type { ByteChunks } from "../../format.js";
import { excerpt, FormatError } from "../../format-error.js";
import { requireComplete } from "../completeness.js";
import { forEachFilledLine, headLines, numberIn, splitFields, warnOfOpenEnd } from "../fields.js";
import { checkTerm, HarmonicTable } from "../harmonic-table.js";
import type { ModelFormat } from "../model.js";
import { modelDocument } from "../model.js";
import type { ModelReadOptions } from "../options.js";
import { MODEL_READ_OPTIONS } from "../options.js";
import { parseShcParameters, type ShcParameters, shcBlend } from "./shc-parameters.js";
import { type Blend, blendRow, GAUSS_BASIS, IGRF_DETAILS } from "./snapshots.js";

const PARAMETERS = "the lowest and highest degree, the number of epochs, the spline order and the step";

async function readShc(source: ByteChunks, options: ModelReadOptions = {}): Promise<CoefficientsDocument<ArrayBuffer>> {
  const table = new HarmonicTable(options);
  let parameters: ShcParameters | undefined;
  let time: { epoch: number; blend: Blend } | undefined;
  let generation: string | undefined;

  const openEnd = await forEachFilledLine(source, options, (text, line) => {
    if (text.startsWith("#")) {
      generation ??= /^#\s*IGRF[ -]?(\d+)/.exec(text)?.[1];
      return;
    }
    const fields = splitFields(text);
    if (parameters === undefined) {
      parameters = parseShcParameters(fields);
      if (parameters === undefined)
        throw new FormatError(`Expected ${PARAMETERS}, but found ${excerpt(text)}.`, { line });
    } else if (time === undefined) time = shcBlend(parameters, { fields, line }, options);
    else {
      const [l, m] = [numberIn(fields[0], "l", line), numberIn(fields[1], "m", line)];
      checkTerm(l, Math.abs(m), line);
      // h has a negative m, or in some files follows g under the same m.
      const repeats = m > 0 && table.last[0] === l && table.last[1] === m && !table.has(l, -m);
      table.set(l, repeats ? -m : m, blendRow(fields.slice(2), parameters.count, time.blend, line), line);
    }
  });
  if (parameters === undefined) throw new FormatError(`The file has no data. Expected a line with ${PARAMETERS}.`);
  requireComplete(table, { degree: parameters.degree });
  if (table.lowestDegree !== parameters.lowestDegree) {
    throw new FormatError(
      `The header starts at degree ${parameters.lowestDegree}, but the rows at ${table.lowestDegree}. Correct one of them.`,
    );
  }
  const last = parameters.count - 1;
  if (openEnd && time?.blend.some(([column, weight]) => column === last && weight !== 0)) warnOfOpenEnd(options);
  const igrf = generation === undefined ? {} : { modelname: `IGRF-${generation}`, ...IGRF_DETAILS };
  return modelDocument(table, GAUSS_BASIS, { ...igrf, epoch: time?.epoch });
}

function looksLikeShc(head: Uint8Array): boolean {
  const [first = [], epochs = [], row = []] = headLines(head)
    .filter((text) => !text.startsWith("#"))
    .map(splitFields);
  const { count, lowestDegree } = parseShcParameters(first) ?? {};
  return epochs.length === count && row[0] === String(lowestDegree) && row[1] === "0";
}

/**
 * Geomagnetic models such as the IGRF in .shc form, read at `epoch`: Schmidt semi-normalised, g at +m and h at −m.
 *
 * @inlineType ModelFormat
 * @example
 * const field = await shcFormat.read(createReadStream("IGRF14.shc"), { epoch: 2025 });
 * console.log(field.values[2]); // g(1,0) = −29350 nT
 */
export const shcFormat: ModelFormat = /* @__PURE__ */ defineFormat({
  name: "shc",
  extensions: [".shc"],
  readOptions: MODEL_READ_OPTIONS,
  detect: looksLikeShc,
  read: readShc,
});
