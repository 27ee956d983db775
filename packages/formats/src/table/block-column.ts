const LARGEST_BLOCK = 1 << 16;

/** A long column of unknown length. It grows by blocks, so it never holds much more memory than its numbers need. */
export class BlockColumn<Numbers extends Float64Array | Uint32Array> {
  private readonly full: Numbers[] = [];
  private block: Numbers;
  private filled = 0;

  constructor(private readonly Kind: new (length: number) => Numbers) {
    this.block = new Kind(4);
  }

  push(value: number): void {
    if (this.filled === this.block.length) {
      this.full.push(this.block);
      this.block = new this.Kind(Math.min(LARGEST_BLOCK, Math.ceil(1.25 * this.filled)));
      this.filled = 0;
    }
    this.block[this.filled++] = value;
  }

  /** All the numbers as one array. It lets go of the blocks, so call it once. */
  take(): Numbers {
    const all = new this.Kind(this.full.reduce((length, block) => length + block.length, this.filled));
    let start = 0;
    for (const block of this.full.splice(0)) {
      all.set(block, start);
      start += block.length;
    }
    all.set(this.block.subarray(0, this.filled), start);
    return all;
  }
}
