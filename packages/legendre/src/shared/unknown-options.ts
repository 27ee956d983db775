import { describeValue } from "./checks.js";

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The first of the `names` that are nearest to `name` in any letter case, unless the two differ by over half. */
export function nearestName(name: string, names: readonly string[]): string | undefined {
  const distances = names.map((other) => editDistance(name.toLowerCase(), other.toLowerCase()));
  const least = Math.min(...distances);
  const nearest = names[distances.indexOf(least)];
  return least <= Math.max(name.length, nearest?.length ?? 0) / 2 ? nearest : undefined;
}

/** What {@link warnOfUnknownOptions} compares a call's options with. */
export interface KnownOptions {
  /** The options that the function heeds. */
  readonly names: readonly string[];
  /** Those of its siblings, which come along when one object serves them all. */
  readonly tolerated?: readonly string[];
  readonly onWarning?: ((message: string) => void) | undefined;
}

const printed = new Set<string>();

function printOnce(message: string): void {
  if (printed.has(message)) return;
  printed.add(message);
  console.warn(message);
}

/**
 * Warns of each option that `owner` ignores, and names the nearest. It is for functions whose callers rely on such a
 * call running; the others use `checkOptions`. An option that is `undefined` counts as left out.
 */
export function warnOfUnknownOptions(owner: string, options: unknown, known: KnownOptions): void {
  if (typeof options !== "object" || options === null) return;
  const { names, tolerated = [], onWarning } = known;
  const warn = typeof onWarning === "function" ? onWarning : printOnce;
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || names.includes(name) || tolerated.includes(name)) continue;
    const nearest = nearestName(name, names);
    const advice = nearest === undefined ? `It takes ${names.join(", ")}.` : `Did you mean "${nearest}"?`;
    warn(`${owner} has no option ${describeValue(name)}, and ignores it. ${advice}`);
  }
}
