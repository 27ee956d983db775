const LARGEST_SIDE = 8192;

/** Refuses a side of a picture that is not a sensible number of pixels, before anything is allocated. */
export function checkPixelCount(name: string, pixels: number, least = 1): void {
  if (!Number.isInteger(pixels) || pixels < least || pixels > LARGEST_SIDE) {
    throw new RangeError(`${name} must be a whole number of pixels from ${least} to ${LARGEST_SIDE}, got ${pixels}`);
  }
}
