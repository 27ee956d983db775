import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Earth's topography in metres. The file's rows are l, m, C, S, normalised to 4π. */
export function topography(bandLimit: number): Float64Array {
  const coefficients = new Float64Array(bandLimit ** 2);
  const text = readFileSync(join(process.env.OPTISPHERE_DATA ?? "", "srtmp300.msl"), "utf8");
  for (const line of text.trim().split("\n")) {
    const [l, m, cosine, sine] = line.trim().split(/\s+/).map(Number);
    if (l >= bandLimit) continue;
    coefficients[l * l + l - m] = Math.sqrt(4 * Math.PI) * sine;
    coefficients[l * l + l + m] = Math.sqrt(4 * Math.PI) * cosine;
  }
  return coefficients;
}
