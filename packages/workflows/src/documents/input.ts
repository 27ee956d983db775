import type { DataDocument, DocumentKind } from "@optisphere/formats";
import { checkBandLimit } from "@optisphere/sampling";
import { located, type Sourced, WorkflowError } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";

/** A document of some kinds, which may name its source for messages. */
export type Input<Kind extends DocumentKind = DocumentKind> = Extract<DataDocument, { kind: Kind }> & Sourced;

/** What a workflow gives back. Some add their own figures. */
export interface Result<Document extends DataDocument> {
  /** Ready for any format's `write`, or for the next workflow. */
  readonly document: Document;
}

/** Refuses what is not a document of one of `kinds`, or has too many or too few values. */
export function checkInput(input: Input, ...kinds: DocumentKind[]): void {
  if (!kinds.includes(input?.kind)) {
    throw new TypeError(`Expected a document of kind ${kinds.join(" or ")}, but its kind is ${input?.kind}.`);
  }
  if (typeof input.metadata !== "object" && input.kind !== "grid") {
    throw new TypeError(located(input, "The document has no metadata. Give {} if it states nothing."));
  }
  if (input.kind !== "samples" && input.kind !== "coefficients") return;
  const rows = input.kind === "samples" ? input.points.theta.length : input.metadata.bandLimit ** 2;
  const expected = input.signals * rows * (input.complex ? 2 : 1);
  if (input.values.length === expected) return;
  const shape = `${input.signals} × ${rows} ${input.complex ? "complex" : "real"} values`;
  throw new RangeError(
    located(input, `Expected ${expected} numbers for ${shape}, but values has ${input.values.length}.`),
  );
}

/** Names a row of an input for a message: by its line where the file has lines. */
export function nameOfRow({ lines }: { readonly lines?: Uint32Array }, row: number): string {
  return lines === undefined ? `index ${row}` : `line ${lines[row]}`;
}

/** Refuses a theta that cannot be a colatitude in radians, by its line. */
export function requireColatitudes(input: Input<"points" | "samples">): void {
  const { theta } = input.points;
  const row = theta.findIndex((value) => value < 0 || value > Math.PI);
  if (row < 0) return;
  throw new WorkflowError(
    "coordinates",
    located(input, `${nameOfRow(input, row)}: theta is ${theta[row]}.`),
    `Expected a colatitude in radians, from 0 at the north pole to ${Math.PI}: convert degrees and latitudes first.`,
  );
}

/** Refuses a band limit that is absent or out of range. */
export function requireBandLimit(bandLimit: number | undefined, voice: Voice): asserts bandLimit is number {
  if (bandLimit === undefined) {
    throw new WorkflowError(
      "band-limit",
      "The band limit is not known.",
      `Give ${wordsOf(voice).option("bandLimit")}.`,
    );
  }
  checkBandLimit(bandLimit);
}
