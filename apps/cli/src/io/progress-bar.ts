import type { Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import type { WatchOptions } from "@optisphere/sht-core";
import { cleanUpOnSignal } from "./interrupts.js";

const WIDEST_BAR = 30;
const ERASE_LINE = "\r\x1b[K";

type Terminal = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** A line such as `forward [###-------]  30%`. It must fit, as a wrapped line cannot be erased. */
function barLine(label: string, fraction: number, columns: number): string {
  const percent = `${Math.floor(100 * fraction)}%`.padStart(4);
  const width = Math.min(WIDEST_BAR, columns - `${label} [] ${percent} `.length);
  if (width < 1) return percent;
  return `${label} [${"#".repeat(Math.floor(width * fraction)).padEnd(width, "-")}] ${percent}`;
}

/** Runs `work`, with a bar if the stream is a terminal. The bar is erased at the end, and on Ctrl-C. */
export async function withProgressBar<Result>(
  stream: Terminal,
  label: string,
  work: (options: WatchOptions) => Promise<Result>,
): Promise<Result> {
  if (!stream.isTTY || process.env.TERM === "dumb") return work({});
  let shown = "";
  let stopWatching: (() => void) | undefined;
  const erase = (): void => void stream.write(ERASE_LINE);
  const onProgress = (fraction: number): void => {
    // Quick work reports only its start and its end, and gets no bar.
    if (fraction === 0 || fraction === 1) return;
    stopWatching ??= cleanUpOnSignal(erase);
    const line = barLine(label, fraction, stream.columns || 80);
    if (line !== shown) stream.write(`\r${line}`);
    shown = line;
  };
  try {
    return await work({ onProgress });
  } finally {
    if (stopWatching) {
      erase();
      // A signal that came during the last stretch of work would be lost with its listener.
      await setImmediate();
      await setImmediate();
      stopWatching();
    }
  }
}
