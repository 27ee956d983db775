/** Whether a file has `signature`, one character for each byte, at this offset. */
export function hasSignature(head: Uint8Array, signature: string, offset = 0): boolean {
  return String.fromCharCode(...head.subarray(offset, offset + signature.length)) === signature;
}
