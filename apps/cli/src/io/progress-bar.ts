import type { Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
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

/** A line that shows how far some work is. */
export interface ProgressBar {
  show(label: string, fraction: number): void;
  /** Makes room for a message. */
  erase(): void;
}

/** Runs `work` with a bar, which shows if the stream is a terminal. It is erased at the end, and on Ctrl-C. */
export async function withProgressBar<Result>(
  stream: Terminal,
  work: (bar: ProgressBar) => Promise<Result>,
): Promise<Result> {
  const isShown = stream.isTTY && process.env.TERM !== "dumb";
  let shown = "";
  let stopWatching: (() => void) | undefined;
  const erase = (): void => {
    if (shown !== "") stream.write(ERASE_LINE);
    shown = "";
  };
  const show = (label: string, fraction: number): void => {
    if (fraction === 1) erase();
    // Quick work reports only its start and its end, and gets no bar.
    if (!isShown || fraction === 0 || fraction === 1) return;
    stopWatching ??= cleanUpOnSignal(erase);
    const line = barLine(label, fraction, stream.columns || 80);
    if (line !== shown) stream.write(`\r${line}`);
    shown = line;
  };
  try {
    return await work({ show, erase });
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
