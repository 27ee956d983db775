import type { ByteChunks } from "../format.js";
import { FormatError } from "../format-error.js";
import { concatenate, joinBytes } from "./bytes.js";

/**
 * Takes exact numbers of bytes from a stream. Memory follows the bytes that arrive, never a length that is asked
 * for, so a header that claims too much costs nothing. Call `close` in a `finally`.
 */
export class ByteReader {
  /** How many bytes have been taken. */
  position = 0;
  readonly #source: AsyncGenerator<Uint8Array>;
  /** Bytes that have arrived and not been taken. */
  #pending: Uint8Array = new Uint8Array(0);

  constructor(source: ByteChunks) {
    this.#source = (async function* (): AsyncGenerator<Uint8Array> {
      yield* source;
    })();
  }

  /** The next `length` bytes, in a buffer of their own. `what`, such as "the header", names them if the file ends. */
  async read(length: number, what: string): Promise<Uint8Array<ArrayBuffer>> {
    const pieces: Uint8Array[] = [];
    for await (const piece of this.pieces(length, what)) pieces.push(piece);
    return concatenate(pieces);
  }

  /** Passes over the next `length` bytes. */
  async skip(length: number, what: string): Promise<void> {
    for await (const _piece of this.pieces(length, what));
  }

  /** The next `length` bytes, in pieces of any size. */
  async *pieces(length: number, what: string): AsyncGenerator<Uint8Array> {
    const end = this.position + length;
    while (this.position < end) {
      if (await this.atEnd()) {
        throw new FormatError(
          `The file is cut short: it has ${this.position} bytes, but needs ${end} to hold ${what}. ` +
            "Copy or download it again.",
        );
      }
      const piece = this.#pending.subarray(0, end - this.position);
      this.#pending = this.#pending.subarray(piece.length);
      this.position += piece.length;
      yield piece;
    }
  }

  /** Up to `length` of the next bytes, which are left to be taken. */
  async peek(length: number): Promise<Uint8Array> {
    while (this.#pending.length < length) {
      const { done, value } = await this.#source.next();
      if (done) break;
      this.#pending = joinBytes(this.#pending, value);
    }
    return this.#pending.subarray(0, length);
  }

  async atEnd(): Promise<boolean> {
    return (await this.peek(1)).length === 0;
  }

  /** All the bytes that are left. The source is closed when the caller stops. */
  async *rest(): AsyncGenerator<Uint8Array> {
    try {
      while (!(await this.atEnd())) yield* this.pieces(this.#pending.length, "the rest");
    } finally {
      await this.close();
    }
  }

  /** Closes the source, or an open pipe would keep the process alive. */
  async close(): Promise<void> {
    await this.#source.return(undefined);
  }
}
