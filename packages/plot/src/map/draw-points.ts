import type { Points } from "@optisphere/sampling";
import type { Picture, Shape } from "../picture.js";
import { checkPixelCount } from "../pixel-count.js";
import { INK, MUTED_INK } from "../style.js";
import { centredText } from "./centred-text.js";
import { checkPoints, checkPosition, dots, longitudeLatitude } from "./dots.js";
import { graticule, graticuleLabels, positionLabel } from "./graticule.js";
import { mollweide, orthographic } from "./projection.js";

/** The point of the sphere, in radians, that a globe turns towards the viewer. */
export interface Viewpoint {
  readonly theta: number;
  readonly phi: number;
}

/** How a picture of points looks. */
export interface PointsOptions {
  readonly title?: string;
  /** Small print at the foot. */
  readonly caption?: string;
  /** `mollweide`, the default, is an equal-area map centred on longitude 0. `orthographic` is two opposite globes. */
  readonly projection?: "mollweide" | "orthographic";
  /** The middle of the first globe. The default is the north pole. */
  readonly centre?: Viewpoint;
  /** In pixels, from 200 to 8192; the default is 1600. The height follows from it. */
  readonly width?: number;
}

/** Where the sphere goes, in pixels, and the font size that sets all other lengths. */
interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly em: number;
}

const GRATICULE_COLOUR = "#c3cbd3";

/**
 * Draws up to 131072 positions on the sphere as dots, sized to suit their number.
 *
 * @example
 * const picture = drawPoints(gridPoints(optimalGrid(16)), { title: "L = 16", projection: "orthographic" });
 * const png = toPng(picture);
 */
export function drawPoints(points: Points, options: PointsOptions = {}): Picture {
  const { title, caption, projection = "mollweide", centre, width = 1600 } = options;
  checkPoints(points);
  checkPixelCount("width", width, 200);
  if (projection !== "mollweide" && projection !== "orthographic") {
    throw new RangeError(`unknown projection "${projection}"; choose from mollweide, orthographic`);
  }
  if (centre !== undefined && projection !== "orthographic") {
    throw new RangeError("only the orthographic projection takes a centre");
  }

  const em = width / 72;
  const frame = { left: 3.5 * em, top: (title ? 4.4 : 1.5) * em, width: width - 7 * em, em };
  const foot = frame.top + frame.width / 2 + (caption ? 2 : 0) * em;
  const line = { x: width / 2, room: frame.width };
  const shapes = [
    ...(projection === "mollweide" ? worldMap(points, frame) : globes(points, frame, centre)),
    ...centredText(title, { ...line, y: 2.8 * em, size: 1.6 * em, fill: INK }),
    ...centredText(caption, { ...line, y: foot, size: 0.9 * em, fill: MUTED_INK }),
  ];
  return { width, height: Math.ceil(foot + 1.5 * em), shapes };
}

/** About a fifth of the distance between evenly spread points. */
function dotRadius({ theta }: Points, { width, em }: Frame): number {
  return Math.max(0.5, Math.min(0.3 * em, (0.11 * width) / Math.sqrt(theta.length)));
}

function worldMap(points: Points, frame: Frame): Shape[] {
  const projection = mollweide([frame.left, frame.top], frame.width);
  return [
    ...graticule(projection, GRATICULE_COLOUR, frame.em),
    dots(points, projection, dotRadius(points, frame)),
    // Longitudes are written inside the map, where they would hide dots.
    ...graticuleLabels(projection, frame.em, { withLongitudes: false }),
  ];
}

function globes(points: Points, frame: Frame, { theta, phi }: Viewpoint = { theta: 0, phi: 0 }): Shape[] {
  checkPosition("the centre", theta, phi);
  const { left, top, width, em } = frame;
  const diameter = width / 2 - 2 * em;
  const centres = [longitudeLatitude(theta, phi), longitudeLatitude(Math.PI - theta, phi + Math.PI)];
  return centres.flatMap((centre, index) => {
    const x = left + index * (width - diameter);
    const projection = orthographic([x, top], diameter, centre);
    const label = { x: x + diameter / 2, y: top + diameter + 1.7 * em, size: em, fill: INK, room: diameter };
    return [
      ...graticule(projection, GRATICULE_COLOUR, em),
      dots(points, projection, dotRadius(points, frame)),
      ...centredText(viewLabel(centre), label),
    ];
  });
}

function viewLabel([longitude, latitude]: readonly [number, number]): string {
  if (Math.abs(latitude) < 89.95) return `Above ${positionLabel(longitude, latitude)}`;
  // With north up, the centre's meridian runs down from the north pole and up from the south pole.
  const [pole, bottom] = latitude > 0 ? ["North", longitude] : ["South", ((longitude + 360) % 360) - 180];
  return `${pole} pole, longitude ${positionLabel(bottom)} at the bottom`;
}
