import { isPole } from "../colatitudes.js";
import { latLonColatitudes } from "../lat-lon-grid.js";
import { supportedBandLimit } from "./band-limit.js";
import { type Band, liesAt } from "./bands.js";
import type { Template } from "./template.js";

/** The regular grid of cell centres or of nodes that the bands are. A pole may come as a ring, once, or not at all. */
export function latLonLayout(bands: readonly Band[], tolerance: number): Template | undefined {
  const inner = bands.filter(({ theta }) => !isPole(theta));
  const count = inner[0]?.rows.length ?? 0;
  if (count < 2 || inner.some(({ rows }) => rows.length !== count)) return undefined;

  const first = isPole(bands[0].theta) ? 0 : 1;
  const cells = latLonColatitudes(bands.length, "cell");
  const nodes = latLonColatitudes(inner.length + 1, "node").subarray(first);
  const colatitudes = [cells, nodes].find((theta) => bands.every((band, j) => liesAt(band, theta[j], tolerance)));
  if (colatitudes === undefined) return undefined;
  const slots = bands.map((band, j) => ({ theta: colatitudes[j], count: band.rows.length, band }));
  // A pole that comes once goes first, as the narrowest ring of any unnamed grid does: stored samples rely on it.
  return { kind: "lat-lon", bandLimit: supportedBandLimit(bands), slots: slots.sort((a, b) => a.count - b.count) };
}
