import type { DataDocument, DocumentKind, ReadOptions } from "@optisphere/formats";
import type { Context } from "../context.js";
import { errorAt } from "../errors.js";
import { inBasis } from "../steps/conventions.js";
import { settleConvention } from "./input-convention.js";
import { type OpenInput, withInput } from "./open-input.js";

/** A document, and what to call the place it came from in a message. */
export type Input<Kind extends DocumentKind = DocumentKind> = Extract<DataDocument, { kind: Kind }> & {
  readonly source: string;
};

const KIND_NAMES: Record<DocumentKind, string> = {
  grid: "a grid",
  points: "points (theta,phi)",
  samples: "samples (theta,phi,value or theta,phi,re,im)",
  coefficients: "coefficients (l,m,re,im or l,m,value)",
};

/**
 * Reads a file, or standard input for `-`, and refuses it unless it holds one of `kinds`. Coefficients come in the
 * convention `complex` or `real`, whatever the file's.
 */
export async function readInput<Kind extends DocumentKind>(
  context: Context,
  path: string,
  kinds: readonly Kind[],
  options: ReadOptions = {},
): Promise<Input<Kind>> {
  const input: Input = await readStoredInput<DocumentKind>(context, path, kinds, options);
  if (input.kind !== "coefficients") return input as Input<Kind>;
  try {
    const converted = inBasis(settleConvention(input, {}), { convention: input.complex ? "complex" : "real" });
    return { ...converted, source: input.source } as DataDocument as Input<Kind>;
  } catch (error) {
    throw errorAt(input.source, error);
  }
}

/** As {@link readInput}, but coefficients stay in the file's convention, which their metadata then states. */
export function readStoredInput<Kind extends DocumentKind>(
  context: Context,
  path: string,
  kinds: readonly Kind[],
  options: ReadOptions = {},
): Promise<Input<Kind>> {
  return withInput(context, path, async (input) => {
    const document = await readDocument(input, { kinds, ...options });
    if (!kinds.includes(document.kind as Kind)) {
      const expected = kinds.map((kind) => KIND_NAMES[kind]).join(" or ");
      throw new Error(`Expected ${expected}, but found ${KIND_NAMES[document.kind]}.`);
    }
    const settled = document.kind === "coefficients" ? settleConvention(document, context.files) : document;
    return { ...settled, source: input.source } as Input<Kind>;
  });
}

/** The document of an open file, as its format gives it. */
export function readDocument({ format, chunks, options }: OpenInput, more: ReadOptions = {}): Promise<DataDocument> {
  if (format.read === undefined)
    throw new Error(`A ${format.name} file can be inspected, but not read by this command.`);
  return format.read(chunks, { ...options, ...more });
}

/** Names a row of an input for a message: by its line where the file has lines. */
export function nameOfRow({ lines }: { readonly lines?: Uint32Array }, row: number): string {
  return lines === undefined ? `index ${row}` : `line ${lines[row]}`;
}
