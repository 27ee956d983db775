import type { Writable } from "node:stream";
import type { ByteChunks } from "@optisphere/formats";

const WIDEST_BAR = 30;
/** A read or a write that ends sooner shows nothing. */
const QUIET_MILLISECONDS = 500;
const ERASE_LINE = "\r\x1b[K";

type Terminal = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** A line such as `forward [###-------]  30%`. It must fit, as a wrapped line cannot be erased. */
function barLine(label: string, fraction: number, columns: number): string {
  const percent = `${Math.floor(100 * fraction)}%`.padStart(4);
  const width = Math.min(WIDEST_BAR, columns - `${label} [] ${percent} `.length);
  if (width < 1) return percent;
  return `${label} [${"#".repeat(Math.floor(width * fraction)).padEnd(width, "-")}] ${percent}`;
}

/** The line that each terminal shows. */
const shown = new WeakMap<Terminal, string>();

function draw(stream: Terminal, line: string): void {
  if (!stream.isTTY || process.env.TERM === "dumb" || shown.get(stream) === line) return;
  // A shorter line would leave the end of the last.
  stream.write(`${line.length < (shown.get(stream)?.length ?? 0) ? ERASE_LINE : "\r"}${line}`);
  shown.set(stream, line);
}

/** Makes room for a message. */
export function eraseProgress(stream: Terminal): void {
  if (shown.delete(stream)) stream.write(ERASE_LINE);
}

/** A line that shows how far some work is. */
export interface ProgressBar {
  show(label: string, fraction: number): void;
}

/**
 * Runs `work` with a bar, which shows if the stream is a terminal, and is erased at the end. Ctrl-C leaves it: with a
 * listener to erase it, the signal would have to wait for the end of a synchronous computation.
 */
export async function withProgressBar<Result>(
  stream: Terminal,
  work: (bar: ProgressBar) => Promise<Result>,
): Promise<Result> {
  const show = (label: string, fraction: number): void => {
    if (fraction === 1) eraseProgress(stream);
    // Quick work reports only its start and its end, and gets no bar.
    else if (fraction > 0) draw(stream, barLine(label, fraction, stream.columns || 80));
  };
  try {
    return await work({ show });
  } finally {
    eraseProgress(stream);
  }
}

/** The same bytes, with a bar if they are slow to pass, or with a count if their number is not known. */
export async function* followBytes(
  stream: Terminal,
  label: string,
  chunks: ByteChunks,
  total = 0,
): AsyncGenerator<Uint8Array> {
  const start = performance.now();
  let bytes = 0;
  try {
    for await (const chunk of chunks) {
      yield chunk;
      bytes += chunk.length;
      if (performance.now() - start < QUIET_MILLISECONDS) continue;
      draw(
        stream,
        bytes <= total ? barLine(label, bytes / total, stream.columns || 80) : `${label} ${Math.floor(bytes / 1e6)} MB`,
      );
    }
  } finally {
    eraseProgress(stream);
  }
}
