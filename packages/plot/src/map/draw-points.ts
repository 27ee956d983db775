import type { Points } from "@optisphere/sampling";
import { checkPixelCount, warnOfUnknown } from "../checks.js";
import { mapCaption } from "../lettering.js";
import type { Picture } from "../picture.js";
import { checkPoints, dots } from "./dots.js";
import { coastShapes, graticule, outline } from "./graticule.js";
import type { ViewOptions } from "./view-options.js";
import { type Frame, mapLayout, viewsIn } from "./views.js";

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

  const { frame, heading } = mapLayout(width, title, options);
  const { em, pen } = frame;
  const foot = frame.top + frame.width / 2;
  const smallPrint = mapCaption(caption, width, foot + (options.skyFrame ? 2.5 : 2) * em, 0.9 * em);
  const shapes = [
    // Longitudes are written inside a map, where they would hide dots.
    ...viewsIn(frame, options, false).flatMap(({ projection, labels }) => [
      graticule(projection, GRATICULE_COLOUR, pen),
      ...(coastlines ? coastShapes(projection, pen) : []),
      outline(projection, pen),
      dots(points, projection, dotRadius(points, frame)),
      ...labels,
    ]),
    ...heading,
    ...smallPrint,
  ];
  return { width, height: Math.ceil((smallPrint.at(-1)?.at[1] ?? foot) + 1.5 * em), shapes };
}

/** About a fifth of the distance between evenly spread points. */
function dotRadius({ theta }: Points, { width, pen }: Frame): number {
  return Math.max(0.5, Math.min(5.4 * pen, (0.11 * width) / Math.sqrt(theta.length)));
}
