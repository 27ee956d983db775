import type { DataDocument, DocumentKind, ReadOptions } from "@optisphere/formats";
import { inBasis, settleConvention } from "@optisphere/workflows/documents/engine";
import type { Context, Input, InputSettings } from "../plugin.js";
import { WORDING } from "./messages.js";
import { type OpenInput, withInput } from "./open-input.js";

const KIND_NAMES: Record<DocumentKind, string> = {
  grid: "a grid",
  points: "points (theta,phi)",
  samples: "samples (theta,phi,value or theta,phi,re,im)",
  coefficients: "coefficients (l,m,re,im or l,m,value)",
};

/** What {@link Context.read} does. */
export function readInput<Kind extends DocumentKind>(
  context: Context,
  path: string,
  kinds: readonly Kind[],
  settings: InputSettings = {},
): Promise<Input<Kind>> {
  return withInput(context, path, (input) => readOpenInput(context, input, kinds, settings));
}

/** As {@link readInput}, for a file that is open already. */
export async function readOpenInput<Kind extends DocumentKind>(
  context: Context,
  input: OpenInput,
  kinds: readonly Kind[],
  { keepConvention = false, ...options }: InputSettings = {},
): Promise<Input<Kind>> {
  const document = await readDocument(context, input, { kinds, ...options });
  if (!kinds.includes(document.kind as Kind)) {
    const expected = kinds.map((kind) => KIND_NAMES[kind]).join(" or ");
    throw new Error(`Expected ${expected}, but found ${KIND_NAMES[document.kind]}.`);
  }
  const { source } = input;
  if (document.kind !== "coefficients") return { ...document, source } as Input<Kind>;
  const stored = settleConvention(document, { ...context.files, wording: WORDING });
  const settled: DataDocument = keepConvention
    ? stored
    : inBasis(stored, { convention: stored.complex ? "complex" : "real" });
  return { ...settled, source } as Input<Kind>;
}

/** The document of an open file, as its format gives it. */
export async function readDocument(
  { used }: Context,
  { format, chunks, options }: OpenInput,
  more: ReadOptions = {},
): Promise<DataDocument> {
  if (format.read === undefined)
    throw new Error(`A ${format.name} file can be inspected, but not read by this command.`);
  const document = await format.read(chunks, { ...options, ...more });
  used.readings.push({ format: format.name, holds: document.kind });
  return document;
}
