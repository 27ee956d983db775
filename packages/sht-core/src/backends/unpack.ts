/**
 * The first `length` bytes of what the build packed: base64 of an LZ77 stream of bits. After a 0 comes a byte.
 * After a 1 comes a copy of earlier bytes: γ(1 + ⌊distance / 256⌋), the distance's last 8 bits and γ(count − 2), where γ
 * is Elias's gamma code. A page's own decompression is asynchronous, and `createTransform` is not.
 */
export function unpack(packed: string, length: number): Uint8Array<ArrayBuffer> {
  const text = atob(packed);
  const bytes = new Uint8Array(length);
  // This runs once, before the engine has compiled it, and calls are then dear. The next bits are at the top of `word`.
  let [word, held, read] = [0, 0, 0];
  const take = (count: number): number => {
    const value = word >>> (32 - count);
    word <<= count;
    for (held -= count; held <= 24; held += 8) word |= text.charCodeAt(read++) << (24 - held);
    return value;
  };
  take(0);
  for (let at = 0; at < length; ) {
    if (word >= 0) bytes[at++] = take(9);
    else {
      take(1);
      const from = at - 256 * (take(2 * Math.clz32(word) + 1) - 1) - take(8);
      const count = take(2 * Math.clz32(word) + 1) + 2;
      bytes.copyWithin(at, from, from + count);
      at += count;
    }
  }
  return bytes;
}
