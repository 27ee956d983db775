/** What `inspect` finds out about a document, in words for a person. */
export interface Report {
  readonly facts: readonly (readonly [label: string, value: string])[];
  /** Paragraphs in plain words. */
  readonly advice: readonly string[];
}
