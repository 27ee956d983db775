// The packer for packages/sht-core/src/backends/unpack.ts, which describes the format.
const MIN_COPY = 3;
/** Longer copies are split, and fewer earlier places are tried, to keep the build quick. */
const MAX_COPY = 256;
const MAX_CANDIDATES = 200;
const LITERAL_BITS = 9;

/** The cheapest known way to the end of a prefix: its bits, and its last step. A literal has no distance. */
interface Step {
  readonly bits: number;
  readonly length: number;
  readonly distance: number;
}

const fixedBits = (value: number, count: number): string => value.toString(2).padStart(count, "0");
const gammaBits = (value: number): string => fixedBits(value, gammaLength(value));
const gammaLength = (value: number): number => 63 - 2 * Math.clz32(value);

function cheapestSteps(data: Uint8Array): Step[] {
  const steps: Step[] = [{ bits: 0, length: 0, distance: 0 }];
  const places = new Map<number, number[]>();
  for (let at = 0; at < data.length; at++) {
    const offer = (cost: number, length: number, distance: number): void => {
      const bits = steps[at].bits + cost;
      if (bits < (steps[at + length]?.bits ?? Infinity)) steps[at + length] = { bits, length, distance };
    };
    offer(LITERAL_BITS, 1, 0);
    const key = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
    const earlier = places.get(key) ?? [];
    let longest = MIN_COPY - 1;
    for (const from of earlier.slice(-MAX_CANDIDATES).reverse()) {
      let length = 0;
      while (length < Math.min(MAX_COPY, at - from) && data[from + length] === data[at + length]) length++;
      const cost = 9 + gammaLength(((at - from) >> 8) + 1);
      while (longest < length) offer(cost + gammaLength(++longest - MIN_COPY + 1), longest, at - from);
    }
    earlier.push(at);
    places.set(key, earlier);
  }
  return steps;
}

export function pack(data: Uint8Array): Buffer {
  const steps = cheapestSteps(data);
  const codes: string[] = [];
  for (let end = data.length; end > 0; end -= steps[end].length) {
    const { length, distance } = steps[end];
    const copy = (): string =>
      gammaBits((distance >> 8) + 1) + fixedBits(distance & 255, 8) + gammaBits(length - MIN_COPY + 1);
    codes.push(distance === 0 ? `0${fixedBits(data[end - 1], 8)}` : `1${copy()}`);
  }
  const bytes =
    codes
      .reverse()
      .join("")
      .match(/.{1,8}/g) ?? [];
  return Buffer.from(bytes.map((bits) => Number.parseInt(bits.padEnd(8, "0"), 2)));
}
