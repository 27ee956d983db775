import { checkFinite, checkFloat64Array } from "@optisphere/legendre/shared";
import { checkedBandLimit, matchCount } from "../band-limit.js";
import { roundingLevel } from "../coefficient-set.js";
import { type RealSignalOptions, warnOfUnknown } from "../real-basis.js";
import { hasSeveral, mapSignals, type SignalsOptions } from "../signals.js";
import { type Convention, isDiffusionBasis, isRealConvention } from "./convention.js";

/** Where a convention that stores fewer than L² coefficients puts them. */
interface Layout {
  readonly width: number;
  readonly description: string;
  /** The distance between band limits that the layout can tell apart. */
  readonly step: number;
  count(bandLimit: number): number;
  /** The place of (l, m), or −1. */
  index(l: number, m: number, bandLimit: number): number;
}

const ORDER_MAJOR: Layout = {
  width: 2,
  description: "orders m ≥ 0 only, as re, im",
  step: 1,
  count: (bandLimit) => (bandLimit * (bandLimit + 1)) / 2,
  index: (l, m, bandLimit) => (m < 0 ? -1 : (m * (2 * bandLimit - 1 - m)) / 2 + l),
};

const EVEN_DEGREES: Layout = {
  width: 1,
  description: "even degrees only",
  step: 2,
  count: (bandLimit) => ORDER_MAJOR.count(bandLimit % 2 ? bandLimit : bandLimit - 1),
  index: (l, m) => (l % 2 ? -1 : (l * (l + 1)) / 2 + m),
};

function layoutOf(convention: Convention): Layout | undefined {
  if (convention === "healpy") return ORDER_MAJOR;
  return isDiffusionBasis(convention) ? EVEN_DEGREES : undefined;
}

/**
 * Moves a full set, with (l, m) at l² + l + m, into a convention's own layout. Values do not change.
 * Throws if a coefficient that the layout leaves out is more than rounding.
 *
 * @example
 * packCoefficients(new Float64Array(9), "mrtrix").length; // 6: degrees 0 and 2
 */
export function packCoefficients(
  full: Float64Array,
  convention: Convention,
  options: RealSignalOptions = {},
): Float64Array<ArrayBuffer> {
  warnOfUnknown("packCoefficients", options);
  if (hasSeveral(options))
    return mapSignals(full, options, (signal, single) => packCoefficients(signal, convention, single));
  const bandLimit = checkedBandLimit(full, isRealConvention(convention) ? "real" : "complex");
  const layout = layoutOf(convention);
  if (!layout) return full.slice();
  const { width } = layout;
  const negligible = roundingLevel(full, options.tolerance);
  const packed = new Float64Array(width * layout.count(bandLimit));
  for (let l = 0; l < bandLimit; l++) {
    for (let m = -l; m <= l; m++) {
      const place = layout.index(l, m, bandLimit);
      for (let part = 0; part < width; part++) {
        const value = full[width * (l * l + l + m) + part];
        if (place >= 0) packed[width * place + part] = value;
        else if (Math.abs(value) > negligible) {
          throw new RangeError(
            `the ${convention} convention holds ${layout.description}, but (l, m) = (${l}, ${m}) is ${value}; ` +
              "set what it leaves out to zero, or choose a convention that holds every coefficient",
          );
        }
      }
    }
  }
  return packed;
}

/**
 * Moves a convention's own layout into a full set, with zeros where it stores nothing. Values do not change.
 *
 * @example
 * unpackCoefficients(new Float64Array(6), "mrtrix").length; // 9
 */
export function unpackCoefficients(
  packed: Float64Array,
  convention: Convention,
  options: SignalsOptions = {},
): Float64Array<ArrayBuffer> {
  warnOfUnknown("unpackCoefficients", options, ["signals"]);
  if (hasSeveral(options))
    return mapSignals(packed, options, (signal, single) => unpackCoefficients(signal, convention, single));
  const kind = isRealConvention(convention) ? "real" : "complex";
  const layout = layoutOf(convention);
  if (!layout) {
    checkedBandLimit(packed, kind);
    return packed.slice();
  }
  checkFloat64Array("coefficients", packed);
  checkFinite("coefficients", packed);
  const { width } = layout;
  const bandLimit = matchCount(packed.length, (near) => width * layout.count(near), layout.step);
  if (typeof bandLimit === "string") {
    throw new RangeError(
      `got ${packed.length} numbers, but in the ${convention} convention (${layout.description}) ${bandLimit}; ` +
        "check the convention, and that no coefficient is missing",
    );
  }
  const full = new Float64Array(width * bandLimit * bandLimit);
  for (let l = 0; l < bandLimit; l++) {
    for (let m = -l; m <= l; m++) {
      const place = layout.index(l, m, bandLimit);
      if (place < 0) continue;
      for (let part = 0; part < width; part++) full[width * (l * l + l + m) + part] = packed[width * place + part];
    }
  }
  return full;
}
