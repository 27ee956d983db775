/** The entries of a list that is separated by commas or white space. */
export function splitList(text: string): string[] {
  return text.trim().split(/\s*,\s*|\s+/);
}

/** Parses a flag that takes names, which may hold spaces, separated by commas. */
export function nameList(text: string): string[] {
  return text.split(",").map((name) => name.trim());
}
