import { drawHeatMap } from "@optisphere/plot";
import { FIGURE_WIDTH, type Part } from "../../experiments/part.js";
import { formatTable } from "../../table.js";
import { roundTripErrors } from "../experiments.js";
import { paperGrid } from "../grids.js";
import { formatMagnitude } from "../series.js";

const BANDS = 4;

/** The mean error over the orders with `first` ≤ |m| ≤ `last`. */
function meanOverOrders(errors: Float64Array, [first, last]: readonly number[]): number {
  const chosen = errors.filter((_, index) => {
    const l = Math.floor(Math.sqrt(index));
    const order = Math.abs(index - l * l - l);
    return order >= first && order <= last;
  });
  return chosen.reduce((sum, error) => sum + error) / chosen.length;
}

export const errorMap: Part = {
  name: "error-map",
  run({ quick }) {
    const bandLimit = quick ? 16 : 512;
    const { each } = roundTripErrors(paperGrid(bandLimit, "elimination"), 1, 10);
    const picture = drawHeatMap(each.map(Math.log10), {
      title: `Errors of experiment 1, L = ${bandLimit}`,
      label: "log10 of the error",
      width: FIGURE_WIDTH,
    });
    const span = bandLimit / BANDS;
    const table = formatTable<number[]>(
      [
        ["Orders ±m", (band) => band.join(" to ")],
        ["Mean error", (band) => formatMagnitude(meanOverOrders(each, band))],
      ],
      Array.from({ length: BANDS }, (_, band) => [band * span, (band + 1) * span - 1]),
    );
    return { figures: { "error-map": picture }, tables: [table] };
  },
};
