import type { GeoProjection } from "d3-geo";
import { checkChoice } from "../checks.js";
import { centredText } from "../font.js";
import type { Shape } from "../picture.js";
import { INK } from "../picture.js";
import { graticuleLabels, positionLabel, skyLatitude, skyLongitude } from "./graticule.js";
import { checkPosition, longitudeLatitude, mollweide, orthographic, plateCarree } from "./projection.js";
import { PROJECTIONS, SKY_FRAMES, type SkyFrame, type ViewOptions, type Viewpoint } from "./view-options.js";

/** Where the sphere goes, in pixels, and the font size that sets all other lengths. It is half as high as wide. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly em: number;
}

/** One outline of the sphere in a picture, and the text that says what it shows. */
export interface View {
  readonly projection: GeoProjection;
  readonly labels: readonly Shape[];
}

/** `withLongitudes` writes them along a whole-world map's equator. */
export function viewsIn(
  frame: Frame,
  { projection = "mollweide", centre, skyFrame, sky = skyFrame !== undefined }: ViewOptions,
  withLongitudes: boolean,
): View[] {
  checkChoice("projection", projection, PROJECTIONS);
  if (skyFrame !== undefined) checkChoice("skyFrame", skyFrame, SKY_FRAMES);
  const name = skyFrame ? [frameLabel(frame, skyFrame)] : [];
  if (projection === "orthographic") {
    const [near, far] = globes(frame, { sky, skyFrame }, centre);
    return [near, { ...far, labels: [...far.labels, ...name] }];
  }
  if (centre !== undefined) throw new RangeError("only the orthographic projection takes a centre");
  const isOval = projection === "mollweide";
  const world = (isOval ? mollweide : plateCarree)([frame.left, frame.top], frame.width).reflectX(sky);
  const labels = graticuleLabels(world, frame.em, { withLongitudes, isOval, isCelestial: skyFrame !== undefined });
  return [{ projection: world, labels: [...labels, ...name] }];
}

const FRAME_NAMES = {
  galactic: ["Galactic", "l", "b"],
  equatorial: ["Equatorial", "RA", "Dec"],
  ecliptic: ["Ecliptic", "λ", "β"],
};

/** Under the right corner, which every projection leaves free. */
function frameLabel({ left, top, width, em }: Frame, skyFrame: SkyFrame): Shape {
  const [name, longitude, latitude] = FRAME_NAMES[skyFrame];
  const text = `${name} (${longitude}, ${latitude})`;
  return { kind: "text", text, at: [left + width, top + width / 2 + 1.2 * em], anchor: "end", size: em, fill: INK };
}

function globes(
  { left, top, width, em }: Frame,
  view: ViewOptions & { readonly sky: boolean },
  { theta, phi }: Viewpoint = { theta: 0, phi: 0 },
): View[] {
  checkPosition("the centre", theta, phi);
  const diameter = width / 2 - 2 * em;
  const centres = [longitudeLatitude(theta, phi), longitudeLatitude(Math.PI - theta, phi + Math.PI)];
  return centres.map((centre, index) => {
    const x = left + index * (width - diameter);
    const label = { x: x + diameter / 2, y: top + diameter + 1.7 * em, size: em, fill: INK, room: diameter };
    return {
      projection: orthographic([x, top], diameter, centre).reflectX(view.sky),
      labels: centredText(viewLabel(centre, view), label),
    };
  });
}

function viewLabel([longitude, latitude]: readonly [number, number], { sky, skyFrame }: ViewOptions): string {
  const [, across, up] = skyFrame ? FRAME_NAMES[skyFrame] : [];
  const place = skyFrame
    ? `${across} = ${skyLongitude(longitude)}, ${up} = ${skyLatitude(latitude)}`
    : positionLabel(longitude, latitude);
  if (Math.abs(latitude) < 89.95) return `${sky ? "Towards" : "Above"} ${place}`;
  // With north up, the centre's meridian runs down from the north pole and up from the south pole.
  const [pole, bottom] = latitude > 0 ? ["North", longitude] : ["South", ((longitude + 360) % 360) - 180];
  return `${pole} pole, longitude ${(skyFrame ? skyLongitude : positionLabel)(bottom)} at the bottom`;
}
