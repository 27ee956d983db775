import { errorAt, hasCode } from "../errors.js";
import { sourceBytes } from "../io/source.js";
import type { Context } from "../plugin.js";
import { parseAngle, splitList } from "./values.js";

/** Ample for an angle for each of 4096 rings. */
const MAX_BYTES = 1 << 20;
const EXPECTED = "a number in radians such as 0.5, or in degrees such as 30deg";

/** The angles, in radians, that a flag lists or that stand in the file it names. `-` is standard input. */
export async function readAngleList(context: Context, flag: string, value: string): Promise<number[]> {
  const entries = splitList(value);
  const isList = entries.every((entry) => parseAngle(entry) !== undefined);
  try {
    return isList ? entries.map(checkedAngle) : anglesOfFile(await readText(context, value));
  } catch (error) {
    if (!hasCode(error, "ENOENT") && !hasCode(error, "ENAMETOOLONG")) {
      throw errorAt(isList ? flag : `${flag} ${value}`, error);
    }
    const bad = quoted(entries.find((entry) => parseAngle(entry) === undefined) ?? value);
    throw new Error(`${flag}: There is no such file, and ${bad} is not an angle. Expected ${EXPECTED}.`);
  }
}

async function readText(context: Context, path: string): Promise<string> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of sourceBytes(context, path)) {
    length += chunk.length;
    if (length > MAX_BYTES) throw new Error("The file is over 1 MiB: too long for one angle a ring.");
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

function anglesOfFile(text: string): number[] {
  return text.split(/\r\n|\r|\n/).flatMap((line, index) => {
    const content = line.replace(/#.*/, "").trim().replace(/,$/, "");
    try {
      return content === "" ? [] : splitList(content).map(checkedAngle);
    } catch (error) {
      throw errorAt(`line ${index + 1}`, error);
    }
  });
}

function checkedAngle(entry: string): number {
  const angle = parseAngle(entry);
  if (angle === undefined) throw new Error(`Expected ${EXPECTED}, but found ${quoted(entry)}.`);
  // Any rotation is valid, so this is the only sign of degrees without their unit.
  if (Math.abs(angle) <= 2 * Math.PI + 1e-3) return angle;
  throw new Error(`${quoted(entry)} is more than a full turn. Angles are in radians; write degrees as 30deg.`);
}

function quoted(entry: string): string {
  return JSON.stringify(entry.slice(0, 40));
}
