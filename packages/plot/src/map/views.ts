import type { GeoProjection } from "d3-geo";
import { checkChoice } from "../checks.js";
import { textWidth } from "../font.js";
import { letteringFor, mapHeading, wrapped } from "../lettering.js";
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
  /** The width of the thinnest line. */
  readonly pen: number;
}

/** The title of a picture of the sphere, and the frame under it. */
export function mapLayout(
  width: number,
  title: string | undefined,
  { projection }: ViewOptions,
): { frame: Frame; heading: Shape[] } {
  const lettering = letteringFor(width, 72, 1.6);
  const { em } = lettering;
  const { shapes, foot } = mapHeading(title, width, lettering);
  // An oval leaves room for most of its latitudes, and a rectangle none.
  const left = Math.round(Math.max((3.5 * width) / 72, (projection === "plate-carree" ? 3 : 1.8) * em));
  return {
    frame: { left, top: Math.round(foot), width: width - 2 * left, em, pen: Math.max(width / 1300, em / 30) },
    heading: shapes,
  };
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
  const centres = [longitudeLatitude(theta, phi), longitudeLatitude(Math.PI - theta, phi + Math.PI)];
  const texts = centres.map((centre) => viewLabel(centre, view));
  const room = width / 2 - 2 * em;
  // A label of two lines takes its second from the globe's height.
  const diameter = room - (texts.some((text) => textWidth(text, em) > room) ? 1.25 * em : 0);
  return centres.map((centre, index) => {
    const middle = left + room / 2 + index * (width - room);
    const at = [middle, top + diameter + 1.7 * em] as const;
    return {
      projection: orthographic([middle - diameter / 2, top], diameter, centre).reflectX(view.sky),
      labels: wrapped({ kind: "text", text: texts[index], at, anchor: "middle", size: em, fill: INK }, room),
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
