/** What `inspect` finds out about a file. */
export interface Report {
  readonly facts: readonly (readonly [label: string, value: string])[];
  /** Paragraphs in plain words. */
  readonly advice: readonly string[];
}

const LINE_LENGTH = 100;

/** The facts as two aligned columns, then the advice. */
export function formatReport({ facts, advice }: Report): string {
  const width = Math.max(...facts.map(([label]) => label.length)) + 2;
  const table = facts
    .map(([label, value]) => `${label}:`.padEnd(width) + value)
    // Names from a file must not steer the terminal.
    .map((line) => line.replace(/\p{Cc}/gu, " "))
    .join("\n");
  return `${[table, ...advice.map(wrapped)].join("\n\n")}\n`;
}

function wrapped(paragraph: string): string {
  return paragraph.replace(new RegExp(`(.{1,${LINE_LENGTH}})(?: |$)`, "g"), "$1\n").trimEnd();
}
