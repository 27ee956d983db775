export type { ColourMapName } from "./colour-scale.js";
export { drawMap, type MapOptions } from "./map/draw-map.js";
export { drawPoints, type PointsOptions, type Viewpoint } from "./map/draw-points.js";
export { type Raster, rasterGrid } from "./map/raster.js";
export type { ImageShape, PathShape, Picture, Point, Shape, TextShape } from "./picture.js";
export { toPng } from "./png/to-png.js";
export { toSvg } from "./svg/to-svg.js";
