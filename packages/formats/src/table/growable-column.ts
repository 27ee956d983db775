/** A column of numbers whose final length is not known. It doubles as it fills. */
export class GrowableColumn {
  private data = new Float64Array(8);
  private length = 0;

  push(value: number): void {
    if (this.length === this.data.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.data);
      this.data = larger;
    }
    this.data[this.length++] = value;
  }

  /** The numbers so far, without a copy. */
  view(): Float64Array {
    return this.data.subarray(0, this.length);
  }
}
