import { visibleColour } from "../checks.js";
import type { Point } from "../picture.js";

/** Coordinates are kept to a tenth of a pixel. */
const STEPS_PER_PIXEL = 10;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
/** What XML 1.0 cannot hold, even escaped: most control characters, lone surrogates, U+FFFE and U+FFFF. */
const NOT_XML = /[^\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** One line of text, safe between tags. */
export function escapedText(text: string): string {
  return text
    .replace(/\s/g, " ")
    .replace(NOT_XML, "\ufffd")
    .replace(/[&<>]/g, (sign) => ENTITIES[sign]);
}

/** A number to two decimals, without a leading zero. */
export function shortNumber(value: number): string {
  if (!Number.isFinite(value)) throw new RangeError(`a picture's positions and sizes must be finite, got ${value}`);
  return String(Math.round(100 * value) / 100).replace(/^(-?)0\./, "$1.");
}

/** The attributes of a colour. It is parsed and written anew, so nothing of the caller's string reaches the file. */
export function paint(attribute: "fill" | "stroke", colour: string | undefined): string {
  const parsed = visibleColour(colour || "transparent");
  if (!parsed) return ` ${attribute}="none"`;
  const opacity = parsed.opacity < 1 ? ` ${attribute}-opacity="${shortNumber(parsed.opacity)}"` : "";
  return ` ${attribute}="${parsed.formatHex()}"${opacity}`;
}

/** Path data in relative steps. Points are rounded before they are subtracted, so errors do not add up. */
export function pathData(lines: readonly (readonly Point[])[]): string {
  let [penX, penY] = [0, 0];
  const stepTo = (point: Point): string => {
    const [x, y] = point.map((value) => Math.round(value * STEPS_PER_PIXEL));
    const step = `${shortNumber((x - penX) / STEPS_PER_PIXEL)} ${shortNumber((y - penY) / STEPS_PER_PIXEL)}`;
    [penX, penY] = [x, y];
    return step;
  };
  return lines
    .filter((line) => line.length > 0)
    .map((line) => {
      const [start, ...steps] = line.map(stepTo);
      const moves = steps.filter((step) => step !== "0 0");
      // A step of no length is what makes a round cap show as a dot.
      return moves.length > 0 ? `m${start} ${moves.join(" ")}` : `m${start}h0`;
    })
    .join("")
    .replaceAll(" -", "-");
}
