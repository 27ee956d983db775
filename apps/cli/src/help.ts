/** The examples section of a help page, from what each does to its arguments after `optisphere`. */
export function examples(commands: Readonly<Record<string, string>>): string {
  const entries = Object.entries(commands).map(([purpose, command]) => `  # ${purpose}\n  optisphere ${command}`);
  return `\nExamples:\n${entries.join("\n\n")}`;
}
