/** Dividing first makes 180° exactly π. */
export const radiansOf = (degrees: number): number => (degrees / 180) * Math.PI;

/** Dividing first makes π exactly 180°. */
export const degreesOf = (radians: number): number => (radians / Math.PI) * 180;
