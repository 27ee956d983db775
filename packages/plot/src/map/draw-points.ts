import type { Points } from "@optisphere/sampling";
import { checkPixelCount, warnOfUnknown } from "../checks.js";
import { centredText } from "../font.js";
import type { Picture } from "../picture.js";
import { INK, MUTED_INK } from "../picture.js";
import { checkPoints, dots } from "./dots.js";
import { coastShapes, graticule, outline } from "./graticule.js";
import type { ViewOptions } from "./view-options.js";
import { type Frame, viewsIn } from "./views.js";

/** How a picture of points looks. */
export interface PointsOptions extends ViewOptions {
  readonly title?: string;
  /** Small print at the foot. */
  readonly caption?: string;
  /** Draws Earth's coasts. */
  readonly coastlines?: boolean;
  /** In pixels, from 200 to 8192; the default is 1600. The height follows from it. */
  readonly width?: number;
}

const GRATICULE_COLOUR = "#c3cbd3";

/** One object often serves a map and the picture of its points. */
const MAP_ONLY = ["label", "colourMap", "range", "graticule"];
const POINTS_OPTIONS = {
  title: true,
  caption: true,
  width: true,
  projection: true,
  centre: true,
  sky: true,
  skyFrame: true,
  coastlines: true,
} as const;

/**
 * Draws up to 131072 positions on the sphere as dots, sized to suit their number.
 *
 * @example
 * const picture = drawPoints(gridPoints(optimalGrid(16)), { title: "L = 16", projection: "orthographic" });
 * const png = toPng(picture);
 */
export function drawPoints(points: Points, options: PointsOptions = {}): Picture {
  warnOfUnknown("drawPoints", options, POINTS_OPTIONS, MAP_ONLY);
  const { title, caption, coastlines = false, width = 1600 } = options;
  checkPoints(points);
  checkPixelCount("width", width, 200);

  const em = width / 72;
  const frame = { left: 3.5 * em, top: (title ? 4.4 : 1.5) * em, width: width - 7 * em, em };
  const foot = frame.top + frame.width / 2 + (caption ? 2 : 0) * em;
  const line = { x: width / 2, room: frame.width };
  const shapes = [
    // Longitudes are written inside a map, where they would hide dots.
    ...viewsIn(frame, options, false).flatMap(({ projection, labels }) => [
      graticule(projection, GRATICULE_COLOUR, em),
      ...(coastlines ? coastShapes(projection, em) : []),
      outline(projection, em),
      dots(points, projection, dotRadius(points, frame)),
      ...labels,
    ]),
    ...centredText(title, { ...line, y: 2.8 * em, size: 1.6 * em, fill: INK }),
    ...centredText(caption, { ...line, y: foot, size: 0.9 * em, fill: MUTED_INK }),
  ];
  return { width, height: Math.ceil(foot + 1.5 * em), shapes };
}

/** About a fifth of the distance between evenly spread points. */
function dotRadius({ theta }: Points, { width, em }: Frame): number {
  return Math.max(0.5, Math.min(0.3 * em, (0.11 * width) / Math.sqrt(theta.length)));
}
