const tidy = (line: string): string => line.trim().replace(/\s+/g, " ");

function pattern(expected: string): RegExp {
  const literals = tidy(expected)
    .split("…")
    .map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${literals.join(".*")}$`);
}

/** The first expected line that the output lacks or has out of order. Spacing does not count, and `…` is any text. */
export function firstMissingLine(output: string, expected: string[]): string | undefined {
  let rest = output.split("\n").map(tidy);
  for (const line of expected) {
    if (tidy(line) === "…") continue;
    const wanted = pattern(line);
    const at = rest.findIndex((printed) => wanted.test(printed));
    if (at < 0) return line;
    rest = rest.slice(at + 1);
  }
  return undefined;
}
