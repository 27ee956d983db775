// Siemens diffusion vector sets (.dvs), which the scanner's "Free" diffusion mode plays.
import type { ByteChunks } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import { forEachLine } from "../text/lines.js";
import { parseDecimal } from "../text/words.js";

/** One `[directions=N]` section of a `.dvs` file. */
export interface SiemensVectorSet {
  /** As written. Unless they are normalised to `unity`, a volume's b-value goes as its squared length. */
  readonly vectors: readonly (readonly number[])[];
  /** The magnet's axes, or those of phase, read and slice. */
  readonly coordinateSystem: "xyz" | "prs";
  readonly normalisation: "none" | "unity" | "maximum";
}

interface OpenSet extends SiemensVectorSet {
  readonly count: number;
  readonly line: number;
  readonly vectors: number[][];
  coordinateSystem: SiemensVectorSet["coordinateSystem"];
  normalisation: SiemensVectorSet["normalisation"];
}

const MAX_VECTORS = 2 ** 16;
const MAX_SIZE = 1e30;
const DECIMALS = 6;

/**
 * The vector sets of a Siemens `.dvs` file. It holds no b-values: the highest is entered at the scanner.
 *
 * @example
 * const [{ vectors }] = await readSiemensVectors(createReadStream("scheme.dvs"));
 */
export async function readSiemensVectors(source: ByteChunks): Promise<SiemensVectorSet[]> {
  const sets: OpenSet[] = [];
  let total = 0;
  await forEachLine(source, (text, line) => {
    const statement = text
      .split("#", 1)[0]
      .trim()
      .replace(/\s+/g, " ")
      .replace(/ ?([=,()[\]]) ?/g, "$1")
      .toLowerCase();
    if (statement === "" || statement.startsWith("comment=")) return;
    const count = Number(/^\[directions=(\d+)\]$/.exec(statement)?.[1]);
    if (count > 0) {
      total += count;
      if (total > MAX_VECTORS) throw new FormatError(`The file announces over ${MAX_VECTORS} vectors.`, { line });
      sets.push({ count, line, vectors: [], coordinateSystem: "xyz", normalisation: "none" });
      return;
    }
    const set = sets.at(-1);
    if (set && addStatement(set, statement)) return;
    const expected = !set
      ? "[directions=N]"
      : set.vectors.length < set.count
        ? `Vector[${set.vectors.length}] = (x, y, z), CoordinateSystem = xyz or prs, or Normalisation = none, unity or maximum`
        : `no more than the ${set.count} vectors announced`;
    throw new FormatError(`Expected ${expected}, but found ${excerpt(text.trim())}.`, { line });
  });
  if (sets.length === 0) throw new FormatError("Expected a Siemens vector set, but the file has no [directions=N].");
  return sets.map(({ count, line, ...set }) => {
    if (set.vectors.length === count) return set;
    throw new FormatError(`The set announces ${count} vectors, but has ${set.vectors.length}.`, { line });
  });
}

/** Takes a statement in lower case and without spaces around its marks. False if it has no place in the set. */
function addStatement(set: OpenSet, statement: string): boolean {
  const [key, value, excess] = statement.split("=", 3);
  if (value === undefined || excess !== undefined) return false;
  if (key === "coordinatesystem" && (value === "xyz" || value === "prs")) set.coordinateSystem = value;
  else if (/^normali[sz]ation$/.test(key) && (value === "none" || value === "unity" || value === "maximum")) {
    set.normalisation = value;
  } else {
    const index = Number(/^vector\[(\d+)\]$/.exec(key)?.[1]);
    if (index !== set.vectors.length || index >= set.count || !/^\(.*\)$/.test(value)) return false;
    const vector = value
      .slice(1, -1)
      .split(",", 4)
      .map((cell) => parseDecimal(cell) ?? Number.NaN);
    if (vector.length !== 3 || !vector.every((part) => Math.abs(part) <= MAX_SIZE)) return false;
    set.vectors.push(vector);
  }
  return true;
}

/** The lines for rows x, y, z, b. Lengths are √(b / highest b), and lines end as on the scanner's Windows host. */
export function siemensLines(rows: readonly (readonly number[])[]): string[] {
  const highest = rows.reduce((most, row) => Math.max(most, row[3]), 0);
  const vectors = rows.map(([x, y, z, b], i) => {
    const length = b > 0 ? Math.sqrt(b / highest) : 0;
    const parts = [x, y, z].map((part) => Number((part * length).toFixed(DECIMALS)).toFixed(DECIMALS));
    return `Vector[${i}] = ( ${parts.join(", ")} )`;
  });
  return [
    `# Set the b-value at the scanner to ${highest} s/mm^2.`,
    `[directions=${rows.length}]`,
    "CoordinateSystem = xyz",
    "Normalisation = none",
    ...vectors,
  ].map((line) => `${line}\r`);
}
