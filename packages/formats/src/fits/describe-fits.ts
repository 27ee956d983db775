import type { CoefficientsDocument, SamplesDocument } from "../document.js";
import type { Description } from "../format.js";
import { statedText } from "./details.js";
import type { Extension } from "./extensions.js";
import { listColumns } from "./map-fields.js";
import type { FitsReadOptions } from "./options.js";
import { almDocument, readAlmTable } from "./read-alm.js";
import { contentOf } from "./read-fits.js";
import { readMap } from "./read-map.js";
import { isSpectraTable } from "./spectra.js";
import { soleParameter } from "./stokes-extensions.js";
import { isBinaryTable, tableLayout } from "./table-layout.js";

const CONTENTS = { map: "HEALPix map", alm: "coefficients in healpy's convention" };
const KEYWORDS = ["SIGNAL", "NSIDE", "ORDERING", "INDXSCHM", "POLCCONV"];
/** A larger table is described from its header alone. */
const MAX_READ_LENGTH = 2 ** 27;

function describeValues(document: SamplesDocument | CoefficientsDocument): string[] {
  const details = Object.entries(document.metadata.details ?? {}).map((entry) => entry.join(" "));
  if (document.kind === "coefficients") return [`lmax ${document.metadata.bandLimit - 1}`, ...details];
  const { values, points, names = [] } = document;
  const { length } = points.theta;
  const isMissing = new Uint8Array(length);
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) isMissing[i % length] = 1;
  const missing = isMissing.reduce((sum, flag) => sum + flag, 0);
  return [`read as ${names.join(", ")}`, `${missing} of ${length} pixels are missing`, ...details];
}

async function describeExtension(extension: Extension, options: FitsReadOptions): Promise<string[]> {
  const { header } = extension;
  if (!isBinaryTable(header))
    return [`${header.text("XTENSION")}, which is ${isSpectraTable(extension) ? "read only as spectra" : "not read"}`];
  const { columns, rows, rowLength } = tableLayout(header);
  const content = contentOf(extension);
  const stated = KEYWORDS.filter((keyword) => statedText(extension, keyword) !== undefined);
  const kind = content
    ? CONTENTS[content]
    : `a table that is ${isSpectraTable(extension) ? "read only as spectra" : "not read"}`;
  const facts = [
    [kind, ...stated.map((keyword) => `${keyword} ${statedText(extension, keyword)}`)].join(", "),
    `columns ${listColumns(columns)}`,
  ];
  if (!content || rows * rowLength > MAX_READ_LENGTH) return facts;
  // Nothing here depends on the order of the pixels.
  const quiet = { maxNumbers: options.maxNumbers, ordering: stated.includes("ORDERING") ? undefined : "ring" } as const;
  const document =
    content === "map"
      ? await readMap(extension, quiet, { parameter: soleParameter(extension, extension) })
      : almDocument([await readAlmTable(extension, 0, quiet)], quiet);
  return [...facts, ...describeValues(document)];
}

/** Some lines for each extension. */
export async function describeExtensions(
  extensions: AsyncIterable<Extension>,
  options: FitsReadOptions,
): Promise<Description> {
  const lines: [string, string][] = [];
  for await (const extension of extensions) {
    const facts = await describeExtension(extension, options);
    lines.push([`Extension ${extension.number}`, facts[0]]);
    if (facts.length > 1) lines.push([`Content ${extension.number}`, facts.slice(1).join("; ")]);
  }
  return lines.length > 0 ? lines : [["Extensions", "none, and a primary image is not read"]];
}
