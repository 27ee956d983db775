import { type Input, nameOfRow } from "../documents/input.js";
import { located, notice, WorkflowError } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";

/** How high some points are, in metres: from the centre, or above the ellipsoid. */
export interface Heights {
  readonly kind: "radius" | "altitude";
  readonly metres: number | Float64Array;
}

/** A name, and perhaps a unit: `altitude`, `alt_km`, `radius (m)`. */
const HEIGHT = /^(radius|altitude|alt)(?:[ _([]+([^)\]]*)[)\]]?)?$/i;
/** These may be from sea level, the ground or the centre, so they are not guessed at. */
const VAGUE_HEIGHT = /^(?:height|h|elevation|elev|depth|r|z)(?:$|[ _([])/i;
const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(?:m|met(?:re|er)s?)$/i, 1],
  [/^(?:km|kilomet(?:re|er)s?)$/i, 1000],
  [/^(?:ft|feet)$/i, 0.3048],
];

const namesOf = (at: Input): readonly string[] => (at.kind === "samples" && !at.complex ? (at.names ?? []) : []);

/** The heights in a table's column `radius` or `altitude`, if it has one. */
export function heightColumn(at: Input): Heights | undefined {
  const [name, second] = namesOf(at).filter((candidate) => HEIGHT.test(candidate));
  if (name === undefined || at.kind !== "samples") return undefined;
  const refusal = (finding: string, advice: string): Error =>
    new WorkflowError("coordinates", located(at, finding), advice);
  if (second !== undefined) throw refusal(`Both ${name} and ${second} give the height.`, "Remove one.");
  const [, word, unit = "m"] = HEIGHT.exec(name) ?? [];
  const scale = UNITS.find(([spelling]) => spelling.test(unit))?.[1];
  if (scale === undefined) throw refusal(`The unit of ${JSON.stringify(name)} is unknown.`, "Use m, km or ft.");
  const count = at.points.theta.length;
  const start = count * namesOf(at).indexOf(name);
  const metres = at.values.slice(start, start + count).map((value) => scale * value);
  const gap = metres.findIndex((value) => !Number.isFinite(value));
  if (gap >= 0) throw refusal(`${nameOfRow(at, gap)}: ${name} is missing.`, "Give every point one.");
  return { kind: word.toLowerCase() === "radius" ? "radius" : "altitude", metres };
}

/** Warns of a column that looks like heights, but is not read as such. */
export function warnOfVagueHeights(at: Input, { onWarning }: Voice): void {
  const name = namesOf(at).find((candidate) => VAGUE_HEIGHT.test(candidate));
  if (name === undefined) return;
  const advice = "Name it altitude if it is metres above the ellipsoid, or radius if from the centre.";
  onWarning?.(notice("coordinates", located(at, `The column ${JSON.stringify(name)} is ignored.`), advice));
}

/** Warns that a plain sum of the series takes no account of heights. */
export function warnOfIgnoredHeights(at: Input, voice: Voice): void {
  const name = namesOf(at).find((candidate) => HEIGHT.test(candidate));
  if (name === undefined) return;
  const { option } = wordsOf(voice);
  voice.onWarning?.(
    notice(
      "coordinates",
      located(at, `The column ${JSON.stringify(name)} is ignored: the values are the plain sum of the series.`),
      `For a field at that height, give ${option("quantity", "magnetic")} or ${option("quantity", "gravity")}.`,
    ),
  );
}
