// Apart from views.ts, so that the public types need none of d3's.
export const PROJECTIONS = ["mollweide", "orthographic", "plate-carree"] as const;

/**
 * `mollweide` keeps areas, `orthographic` is two opposite globes, and `plate-carree` is longitude against latitude.
 *
 * @useDeclaredType
 */
export type ProjectionName = (typeof PROJECTIONS)[number];

export const SKY_FRAMES = ["galactic", "equatorial", "ecliptic"] as const;

/**
 * The coordinates of a map of the sky.
 *
 * @useDeclaredType
 */
export type SkyFrame = (typeof SKY_FRAMES)[number];

/** The point of the sphere, in radians, that a globe turns towards the viewer. */
export interface Viewpoint {
  readonly theta: number;
  readonly phi: number;
}

/** How the sphere is laid flat. North is up, and longitude 0 is in the middle of a whole-world map. */
export interface ViewOptions {
  /** The default is `mollweide`. */
  readonly projection?: ProjectionName;
  /** The middle of the first globe. The default is the north pole. */
  readonly centre?: Viewpoint;
  /** Shows the sphere from inside, with east to the left, as maps of the sky do. */
  readonly sky?: boolean;
  /** Names the frame, counts longitudes from 0° to 360°, and makes `sky` the default. */
  readonly skyFrame?: SkyFrame;
}
