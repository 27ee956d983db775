import { formatNumber } from "../text/words.js";
import type { Separator } from "./cells.js";

const BLOCK_NUMBERS = 1 << 14;
const [COMMA, QUOTE, LINE_FEED] = [0x2c, 0x22, 0x0a];

/** Turns rows of numbers into lines of text that read back exactly, a block at a time. */
export class RowEncoder {
  private cells: (number | string)[] = [];

  constructor(
    private readonly width: number,
    private readonly separator: Separator,
  ) {}

  get isFull(): boolean {
    return this.cells.length >= BLOCK_NUMBERS;
  }

  push(value: number): void {
    // JSON has no NaN, and drops the sign of −0.
    this.cells.push(Number.isNaN(value) || Object.is(value, -0) ? formatNumber(value) : value);
  }

  /** The whole rows pushed since the last call. `JSON.stringify` spells them without making a string for each. */
  take(): Uint8Array<ArrayBuffer> {
    if (this.cells.length === 0) return new Uint8Array(0);
    const bytes = new TextEncoder().encode(JSON.stringify(this.cells));
    this.cells = [];
    const between = this.separator.charCodeAt(0);
    let length = 0;
    for (let i = 1, cell = 0; i < bytes.length - 1; i++) {
      if (bytes[i] === COMMA) bytes[length++] = ++cell % this.width === 0 ? LINE_FEED : between;
      else if (bytes[i] !== QUOTE) bytes[length++] = bytes[i];
    }
    bytes[length++] = LINE_FEED;
    return bytes.subarray(0, length);
  }
}
