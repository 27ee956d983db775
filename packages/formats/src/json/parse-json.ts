import { checkNumberCount } from "../bytes/limits.js";
import type { ByteChunks } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import type { TextReadOptions } from "../options.js";
import { BlockColumn } from "../table/block-column.js";
import { decodeText } from "../text/decode.js";

/** A JSON file, with each of its long lists of numbers replaced by `{ list: index }`. In those, null is NaN. */
export interface ParsedJson {
  readonly content: unknown;
  readonly lists: readonly Float64Array[];
}

/** The limit for all but the lists of numbers. The largest grids take about a megabyte. */
const MAX_OUTLINE_LENGTH = 1 << 22;
const MAX_NUMBER_LENGTH = 1 << 10;

/** It cannot match within a string, where the closing quote would have a backslash before it. */
const LIST_START = /"(?:theta|phi|values|re|im)"\s{0,64}:\s{0,64}\[/;
const LONGEST_LIST_START = 140;

/** Parses the lists of numbers as they arrive, so that the text of a large file is never held whole. */
export async function parseJson(source: ByteChunks, options: TextReadOptions): Promise<ParsedJson> {
  const lists: Float64Array[] = [];
  let outline = "";
  let pending = "";
  let list: BlockColumn<Float64Array> | undefined;
  let count = 0;
  for await (const piece of decodeText(source)) {
    pending += piece;
    for (let more = true; more; ) {
      if (list === undefined) {
        const start = LIST_START.exec(pending);
        const end = start ? start.index + start[0].length - 1 : Math.max(0, pending.length - LONGEST_LIST_START);
        outline += pending.slice(0, end) + (start ? `{"list":${lists.length}}` : "");
        pending = pending.slice(start ? end + 1 : end);
        if (start) list = new BlockColumn(Float64Array);
        else more = false;
      } else {
        const close = pending.indexOf("]");
        const end = close >= 0 ? close : pending.lastIndexOf(",");
        if (end >= 0) count += pushNumbers(list, pending.slice(0, end));
        pending = pending.slice(end + 1);
        if (close < 0) break;
        lists.push(list.take());
        list = undefined;
      }
    }
    checkNumberCount(count, options);
    if (list !== undefined && pending.length > MAX_NUMBER_LENGTH) throw notNumbers(pending);
    if (outline.length > MAX_OUTLINE_LENGTH) {
      throw new FormatError(
        `The JSON has over ${MAX_OUTLINE_LENGTH} characters besides its lists of numbers, the limit.`,
      );
    }
  }
  if (list !== undefined)
    throw new FormatError("The file is cut short in a list of numbers. Copy or download it again.");
  return { content: parseOutline(outline + pending, lists.length === 0), lists };
}

function notNumbers(text: string): FormatError {
  return new FormatError(`Expected a flat list of finite numbers and nulls, but found ${excerpt(text.trim())}.`);
}

function pushNumbers(list: BlockColumn<Float64Array>, text: string): number {
  let items: unknown[];
  try {
    items = JSON.parse(`[${text}]`);
  } catch {
    throw notNumbers(text.slice(Math.max(0, text.search(/[^\s\d,.eE+\-nul]/))));
  }
  if (items.length === 0) throw notNumbers("");
  for (const item of items) {
    if (item !== null && !Number.isFinite(item)) throw notNumbers(typeof item === "object" ? text : String(item));
    list.push((item as number | null) ?? Number.NaN);
  }
  return items.length;
}

function parseOutline(text: string, isWholeFile: boolean): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = (cause as Error).message.replace(/\p{C}/gu, " ");
    const position = isWholeFile ? /position (\d+)/.exec(reason)?.[1] : undefined;
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split("\n").length;
    throw new FormatError(`The file is not valid JSON: ${reason.replace(/(?: in JSON)? at position.*/, "")}.`, {
      cause,
      line,
    });
  }
}
