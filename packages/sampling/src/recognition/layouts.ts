import { MAX_BAND_LIMIT } from "@optisphere/legendre";
import { antipodalGrid } from "../antipodal-grid.js";
import { isPole } from "../colatitudes.js";
import { measureColatitudes } from "../measures.js";
import { driscollHealyGrid, gaussGrid } from "../standard-grids.js";
import { type Band, bandAt } from "./bands.js";
import { withCompactCounts } from "./compact.js";
import { mismatches, type Slot, type Template, templateOf, withLikelyPlacement } from "./template.js";

/** With fewer whole rings than this in place, a likeness to a known grid may be chance. */
const CONVINCING_RINGS = 3;
/** The first zero of the Bessel function J₀. The first Gauss colatitude is close to this over L + 1/2. */
const BESSEL_ZERO = 2.404826;

function possible(bandLimits: readonly number[]): number[] {
  return [...new Set(bandLimits)].filter((L) => Number.isInteger(L) && L >= 1 && L <= MAX_BAND_LIMIT);
}

function widest(bands: readonly Band[]): number {
  return bands.reduce((most, { rows }) => Math.max(most, rows.length), 0);
}

function usualCount(bands: readonly Band[]): number {
  return Int32Array.from(bands, ({ rows }) => rows.length).sort()[bands.length >> 1];
}

function* antipodalLayouts(bands: readonly Band[], tolerance: number): Generator<Template> {
  const mayBe = (L: number): boolean => L % 2 === 1 && widest(bands) <= 2 * L && usualCount(bands) < 2 * L;
  // A file that was cut short lacks the widest rings, but has the one next to the pole.
  const byStep = Math.round(Math.PI / (bands[1]?.theta ?? 0));
  for (const bandLimit of possible([2 * bands.length - 1, (widest(bands) + 1) / 2, byStep]).filter(mayBe)) {
    const slots = antipodalGrid(bandLimit).rings.map(({ theta, count }) => ({
      theta,
      count,
      band: bandAt(bands, theta, tolerance),
    }));
    if (mismatches(slots) > (slots.length > CONVINCING_RINGS ? 1 : 0)) continue;
    yield { ...templateOf("antipodal", bandLimit, slots), antipodal: true };
  }
}

/** Rings of 2L samples, or of 4L as in files with equal steps in latitude and longitude. The pole may come once. */
function* driscollHealyLayouts(bands: readonly Band[], tolerance: number): Generator<Template> {
  if (bands[bands.length - 1].theta === Math.PI) return;
  const usual = usualCount(bands);
  for (const bandLimit of possible([usual / 2, usual / 4])) {
    const slots = driscollHealyGrid(bandLimit).rings.map(({ theta }): Slot => {
      const band = bandAt(bands, theta, tolerance);
      return { theta, band, count: isPole(theta) && band?.rows.length === 1 ? 1 : usual };
    });
    // Every other ring alone is a grid in its own right.
    const hasNeighbours = slots.some(({ band }, j) => band && slots[j + 1]?.band);
    if (hasNeighbours && mismatches(slots) <= 1) yield templateOf("driscoll-healy", bandLimit, slots);
  }
}

/** The Gauss-Legendre colatitudes of this size, if they have a place for every wide band. */
function gaussSlots(bands: readonly Band[], size: number, tolerance: number): Slot[] | undefined {
  // The nodes take O(L²) time, so first ask whether a band is near their asymptotic positions.
  const middle = bands.findIndex(({ rows }, j) => j >= bands.length >> 1 && rows.length > 1);
  const position = (bands[middle < 0 ? bands.length >> 1 : middle].theta * (size + 0.5)) / Math.PI - 0.75;
  if (Math.abs(position - Math.round(position)) > 0.05 + size * tolerance) return undefined;
  const slots = gaussGrid(size).rings.map(({ theta }) => ({ theta, band: bandAt(bands, theta, tolerance) }));
  return holdsWideBands(slots, bands) ? slots : undefined;
}

/** Gauss-Legendre colatitudes with any counts, as some files hold 2L samples a ring and some fewer near the poles. */
function* gaussLayouts(bands: readonly Band[], tolerance: number): Generator<Template> {
  const usual = usualCount(bands);
  for (const size of possible([bands.length, Math.ceil(usual / 2)])) {
    const slots = gaussSlots(bands, size, tolerance);
    if (slots === undefined) continue;
    const equal = slots.map((slot) => ({ ...slot, count: usual }));
    const bandLimit = Math.min(size, Math.ceil(widest(bands) / 2));
    yield templateOf("gauss", bandLimit, mismatches(equal) <= 1 ? equal : slots);
  }
}

/** Compact grids, other than those whose rings all have one size, which are Gauss-Legendre grids. */
function* compactLayouts(bands: readonly Band[], tolerance: number): Generator<Template> {
  // A lone point may be a stray, and must not hide the grid.
  const wide = bands.filter(({ rows }) => rows.length > 1);
  const usual = usualCount(wide);
  const unusual = wide.filter(({ rows }) => rows.length !== usual).length;
  if (unusual === 0) return;
  // A file that was cut short has its first ring.
  const byFirstRing = Math.round(BESSEL_ZERO / wide[0].theta - 0.5);
  for (const size of possible([wide.length, wide.length + 1, byFirstRing])) {
    const placed = gaussSlots(bands, size, tolerance);
    const slots = placed && withCompactCounts(placed);
    if (slots === undefined || mismatches(slots) >= unusual) continue;
    // Whole rings with a narrower equator are a grid of the user's own, for a lower band limit.
    const bandLimit = size === wide.length ? Math.min(size, Math.ceil(widest(wide) / 2)) : size;
    yield templateOf("compact", bandLimit, slots);
  }
}

function* measureLayouts(bands: readonly Band[], tolerance: number): Generator<Template> {
  if (usualCount(bands) % 2 === 0) return;
  for (const bandLimit of possible([bands.length, (widest(bands) + 1) / 2])) {
    // At L = 1 every measure is the uniform one.
    for (const measure of bandLimit > 1 ? (["sin", "tan"] as const) : []) {
      const colatitudes = measureColatitudes(bandLimit, measure);
      const slots = Array.from(colatitudes, (theta) => ({ theta, band: bandAt(bands, theta, tolerance) }));
      if (holdsWideBands(slots, bands)) yield templateOf("optimal", bandLimit, withLikelyPlacement(slots));
    }
  }
}

function holdsWideBands(slots: readonly Slot[], bands: readonly Band[]): boolean {
  const placed = new Set(slots.map(({ band }) => band));
  return bands.every((band) => band.rows.length === 1 || placed.has(band));
}

/** The known grids, other than those on the paper's equiangular colatitudes, that have a place for every wide band. */
export function knownLayouts(bands: readonly Band[], tolerance: number): Template[] {
  return [antipodalLayouts, driscollHealyLayouts, compactLayouts, gaussLayouts, measureLayouts]
    .flatMap((layouts) => [...layouts(bands, tolerance)])
    .filter(({ slots }) => holdsWideBands(slots, bands));
}

/** Whether the bands and the layout's rings pair off. */
export function isWhole({ slots }: Template, bands: readonly Band[]): boolean {
  return slots.length === bands.length && slots.every(({ band }) => band) && holdsWideBands(slots, bands);
}

/** Whether enough of the layout is there to call the rest missing. */
export function isConvincing({ slots }: Template): boolean {
  return slots.filter(({ band }) => band && band.rows.length > 1).length >= CONVINCING_RINGS;
}

/** Rings of 1, 5, 9, … samples at any colatitudes, or most of them: an antipodal grid whose rings have moved. */
export function movedAntipodalLayout(bands: readonly Band[]): Template | undefined {
  const counts = new Set(bands.map(({ rows }) => rows.length));
  if (counts.size < bands.length || [...counts].some((count) => count % 4 !== 1)) return undefined;
  const bandLimit = (widest(bands) + 1) / 2;
  const size = (bandLimit + 1) / 2;
  const convincing = bands.length === size ? size > 1 : bands.length >= CONVINCING_RINGS && 2 * bands.length > size;
  if (!convincing || bandLimit > MAX_BAND_LIMIT) return undefined;
  const slots = bands.map((band) => ({ theta: band.theta, count: band.rows.length, band }));
  return { kind: "antipodal", bandLimit, slots: slots.sort((a, b) => a.count - b.count), antipodal: true, moved: true };
}
