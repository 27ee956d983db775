/** Whether a file starts with `signature`, which has one character for each byte. */
export function hasSignature(head: Uint8Array, signature: string): boolean {
  return String.fromCharCode(...head.subarray(0, signature.length)) === signature;
}
