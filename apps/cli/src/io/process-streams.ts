import { fstatSync, writeFileSync } from "node:fs";
import { Writable } from "node:stream";
import { errorAt, hasCode } from "../errors.js";
import type { Io } from "../plugin.js";

/**
 * Runs `main` on the process's own streams, and sets its exit code. That is never 0 if some of standard output was
 * lost, even where the writer did not wait to hear, as with a report, the help or a plug-in's `console.log`.
 */
export async function runInProcess(main: (io: Io) => Promise<number>): Promise<void> {
  const { stderr } = process;
  // Node's realpath reads the last plain stat, and after one of a pipe it leaves the links to packages unresolved.
  const stdout = fstatSync(1, { bigint: true }).isFile() ? wholeWrites(1) : process.stdout;
  let failure: unknown;
  // A closed pipe means that the reader, `head` say, has all it wants.
  for (const stream of new Set<Writable>([stdout, process.stdout])) {
    stream.on("error", (error) => {
      if (!hasCode(error, "EPIPE")) failure ??= error;
    });
  }
  // Without a listener Node would print a stack.
  stderr.on("error", () => {});

  const code = await main({
    // Opened only on demand, as that makes a shared pipe non-blocking.
    get stdin() {
      return process.stdin;
    },
    stdout,
    stderr,
  });
  process.exitCode = code;
  process.once("beforeExit", () => {
    if (code !== 0 || failure === undefined) return;
    stderr.write(`error: ${errorAt("Cannot write to standard output", failure).message}\n`);
    process.exitCode = 1;
  });
}

/** Node's own stream to a file takes it for success if the disk has room for part of a chunk. */
function wholeWrites(fd: number): Writable {
  return new Writable({
    write(chunk: Uint8Array, _encoding: string, done: (error?: Error) => void): void {
      try {
        writeFileSync(fd, chunk);
      } catch (error) {
        done(error as Error);
        return;
      }
      done();
    },
  });
}
