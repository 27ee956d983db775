import { checkPixelCount, warnOfUnknown } from "../checks.js";
import { colourBar, colourBarHeight } from "../colour-bar.js";
import { type ColourMapName, colourScale } from "../colour-scale.js";
import { centredText } from "../font.js";
import type { Picture, Shape } from "../picture.js";
import { INK, MUTED_INK } from "../picture.js";
import { fieldImage } from "./field-image.js";
import { coastShapes, graticule, outline } from "./graticule.js";
import { checkRaster, type Raster } from "./raster.js";
import type { ViewOptions } from "./view-options.js";
import { viewsIn } from "./views.js";

/** How a map looks. Text may use Latin-1 and Greek letters, and shrinks to fit on one line. */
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

  // Every length is a multiple of the font size, so the picture looks the same at any width.
  const em = width / 72;
  const margin = 3.5 * em;
  const mapWidth = width - 2 * margin;
  const mapTop = (title ? 4.4 : 1.5) * em;
  const barTop = Math.round(mapTop + mapWidth / 2 + 1.5 * em);
  const barWidth = Math.round(width / 2);
  const foot = barTop + (colourBarHeight(label) + (caption ? 1.8 : 0)) * em;
  const centred = (text: string | undefined, y: number, size: number, fill: string): Shape[] =>
    centredText(text, { x: width / 2, y, size, fill, room: mapWidth });

  const frame = { left: margin, top: mapTop, width: mapWidth, em };
  const shapes = [
    ...viewsIn(frame, options, hasGraticule).flatMap(({ projection, labels }) => [
      fieldImage(raster, scale, projection),
      ...(hasGraticule ? [graticule(projection, scale.lineColour, em)] : []),
      ...(coastlines ? coastShapes(projection, em) : []),
      outline(projection, em),
      ...labels,
    ]),
    ...colourBar(scale, label, { at: [Math.round((width - barWidth) / 2), barTop], width: barWidth, em }),
    ...centred(title, 2.8 * em, 1.6 * em, INK),
    ...centred(caption, foot, 0.8 * em, MUTED_INK),
  ];
  return { width, height: Math.ceil(foot + 1.2 * em), shapes };
}
