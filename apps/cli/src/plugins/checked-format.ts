import { checkDocument, type DataDocument } from "@optisphere/formats";
import { errorAt } from "../errors.js";
import type { FileFormat } from "../plugin.js";

/** A plug-in's format, with what it reads checked before a command trusts it. */
export function checkedFormat(format: FileFormat): FileFormat {
  const { name, extensions, writes, conventions, detect, read, write, describe, flags, beside } = format;
  return {
    name,
    extensions,
    writes,
    conventions,
    flags,
    beside: beside?.bind(format),
    detect: detect?.bind(format),
    write: write?.bind(format),
    describe: describe?.bind(format),
    read: read && (async (source, options) => checked(await read.call(format, source, options), name)),
  };
}

const ARRAYS = { grid: [], points: ["theta", "phi"], samples: ["theta", "phi", "values"], coefficients: ["values"] };

function checked(document: DataDocument, name: string): DataDocument {
  try {
    if (!Object.hasOwn(ARRAYS, document?.kind))
      throw new Error(`kind must be one of ${Object.keys(ARRAYS).join(", ")}.`);
    const fields: Record<string, unknown> = { ...document, ...("points" in document && document.points) };
    const wrong = ARRAYS[document.kind].find((key) => !(fields[key] instanceof Float64Array));
    if (wrong) throw new Error(`${wrong === "values" ? wrong : `points.${wrong}`} must be a Float64Array.`);
    const complete = { ...document, metadata: document.metadata ?? {} } as DataDocument;
    checkDocument(complete);
    return complete;
  } catch (error) {
    throw errorAt(`The format ${name} returned a faulty document`, error);
  }
}
