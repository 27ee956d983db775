import { type Column, formatFigure } from "../table.js";

export const BAND_LIMIT: Column<{ readonly bandLimit: number }> = ["L", ({ bandLimit }) => String(bandLimit)];

export const figureColumn = <Of>(heading: string, figure: (row: Of) => number): Column<Of> => [
  heading,
  (row) => formatFigure(figure(row)),
];
