const DEGREES = 180 / Math.PI;

/** A position as d3 takes it: east longitude from −180° to 180°, then latitude. */
export function longitudeLatitude(theta: number, phi: number): [longitude: number, latitude: number] {
  return [Math.atan2(Math.sin(phi), Math.cos(phi)) * DEGREES, 90 - theta * DEGREES];
}

export function checkPosition(name: string, theta: number, phi: number): void {
  // The slack admits a pole that was rounded when it was typed.
  if (theta >= -1e-3 && theta <= Math.PI + 1e-3 && Number.isFinite(phi)) return;
  throw new RangeError(
    `${name} has theta = ${theta}, phi = ${phi}; expected a colatitude from 0 to π and a finite longitude, in radians`,
  );
}
