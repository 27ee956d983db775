import type { Grid } from "../grid.js";

/** Later sweeps gain little, and each costs as much as dozens of steps of descent. */
const MOST_SWEEPS = 8;
/** Rings trade with those up to this many places wider. */
const REACH = 2;

function exchanged(grid: Grid, i: number, j: number): Grid {
  const rings = grid.rings.slice();
  rings[i] = { ...rings[i], theta: grid.rings[j].theta };
  rings[j] = { ...rings[j], theta: grid.rings[i].theta };
  return { ...grid, rings };
}

/**
 * Lets rings of similar width trade colatitudes where that lowers the cost, and yields after each sweep that did.
 * Descent cannot do this: two rings that pass each other make the grid singular on the way.
 */
export function* exchangeRings(start: Grid, costOf: (grid: Grid) => number): Generator<Grid, void> {
  const { rings } = start;
  const byWidth = Array.from(rings.keys()).sort((i, j) => rings[i].count - rings[j].count);
  const pairs = byWidth
    .flatMap((i, place) => byWidth.slice(place + 1, place + 1 + REACH).map((j) => [i, j]))
    .filter(([i, j]) => rings[i].count !== rings[j].count);
  let best = { grid: start, value: costOf(start) };
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const before = best;
    for (const [i, j] of pairs) {
      const grid = exchanged(best.grid, i, j);
      const value = costOf(grid);
      if (value < best.value) best = { grid, value };
    }
    if (best === before) return;
    yield best.grid;
  }
}
