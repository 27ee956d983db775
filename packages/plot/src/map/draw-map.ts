import { checkPixelCount, warnOfUnknown } from "../checks.js";
import { colourBar, colourBarHeight } from "../colour-bar.js";
import { type ColourMapName, colourScale } from "../colour-scale.js";
import { mapCaption } from "../lettering.js";
import type { Picture } from "../picture.js";
import { fieldImage } from "./field-image.js";
import { coastShapes, graticule, outline } from "./graticule.js";
import { checkRaster, type Raster } from "./raster.js";
import type { ViewOptions } from "./view-options.js";
import { mapLayout, viewsIn } from "./views.js";

/** How a map looks. A caption that is too long wraps, and other text shrinks. */
export interface MapOptions extends ViewOptions {
  readonly title?: string;
  /** What the colour bar measures, with its unit. */
  readonly label?: string;
  /** Small print at the foot, such as the data's credit. */
  readonly caption?: string;
  /** The default is `viridis`. */
  readonly colourMap?: ColourMapName;
  /** The values at the ends of the colour bar. By default it spans the data, centred on zero for `blue-red`. */
  readonly range?: readonly [low: number, high: number];
  /** Draws meridians and parallels every 30°. The default is true. */
  readonly graticule?: boolean;
  /** Draws Earth's coasts. */
  readonly coastlines?: boolean;
  /** In pixels, from 200 to 8192; the default is 1600. The height follows from it. */
  readonly width?: number;
}

const MAP_OPTIONS = {
  title: true,
  caption: true,
  width: true,
  projection: true,
  centre: true,
  sky: true,
  skyFrame: true,
  coastlines: true,
  label: true,
  colourMap: true,
  range: true,
  graticule: true,
} as const;

/**
 * Lays out a map with a colour bar.
 *
 * @example
 * const picture = drawMap({ rows, columns, values }, { title: "Geoid", label: "Height (m)", colourMap: "blue-red" });
 * const png = toPng(picture);
 */
export function drawMap(raster: Raster, options: MapOptions = {}): Picture {
  warnOfUnknown("drawMap", options, MAP_OPTIONS);
  const {
    title,
    label,
    caption,
    colourMap = "viridis",
    range,
    width = 1600,
    graticule: hasGraticule = true,
    coastlines = false,
  } = options;
  checkRaster(raster);
  checkPixelCount("width", width, 200);
  const scale = colourScale(colourMap, raster.values, range);

  const { frame, heading } = mapLayout(width, title, options);
  const { em, pen } = frame;
  const barTop = Math.round(frame.top + frame.width / 2 + (options.skyFrame ? 1.8 : 1.5) * em);
  const barFoot = barTop + colourBarHeight(label) * em;
  const smallPrint = mapCaption(caption, width, barFoot + 1.8 * em, 0.8 * em);
  const shapes = [
    ...viewsIn(frame, options, hasGraticule).flatMap(({ projection, labels }) => [
      fieldImage(raster, scale, projection),
      ...(hasGraticule ? [graticule(projection, scale.lineColour, pen)] : []),
      ...(coastlines ? coastShapes(projection, pen) : []),
      outline(projection, pen),
      ...labels,
    ]),
    ...colourBar(scale, label, { centre: [width / 2, barTop], pictureWidth: width, em }),
    ...heading,
    ...smallPrint,
  ];
  return { width, height: Math.ceil((smallPrint.at(-1)?.at[1] ?? barFoot) + 1.2 * em), shapes };
}
