import { type Ellipsoid, GRS80, WGS84 } from "@optisphere/potential";
import { QUANTITIES } from "@optisphere/workflows";
import type { Flag } from "../plugin.js";
import { parseDecimal, positiveNumber, splitList } from "./values.js";

/** The flags of the workflow's `QuantityOptions`. */
export const QUANTITY_FLAGS: readonly Flag[] = [
  {
    syntax: "--quantity <name>",
    help:
      "what to give from a model of gravity or magnetism: north,east,down for magnetic (nT) and gravity (m/s²); " +
      "potential (m²/s²); geoid (m), ignoring the mass of topography; gravity-anomaly (mGal), in the spherical approximation",
    choices: QUANTITIES,
  },
  {
    syntax: "--altitude <metres>",
    help: "above the ellipsoid, with geodetic latitudes and axes (default: a column altitude or radius, or else 0)",
    parse: metres,
  },
  { syntax: "--radius <metres>", help: "from the centre, with geocentric latitudes and axes", parse: positiveNumber },
  { syntax: "--centrifugal", help: "add the planet's rotation to gravity or its potential" },
  {
    syntax: "--ellipsoid <name|a,1/f,ω>",
    help: "wgs84 (default), grs80, or the radius in metres, the inverse flattening (0 for a sphere) and radians a second",
    parse: ellipsoid,
  },
  { syntax: "--gm <m³/s²>", help: "the model's GM (default: the file's)", parse: positiveNumber },
  { syntax: "--reference-radius <metres>", help: "the model's radius (default: the file's)", parse: positiveNumber },
].map((flag) => ({ ...flag, group: "Models of planets" }));

function metres(text: string): number {
  const value = parseDecimal(text);
  if (Number.isFinite(value)) return value;
  throw new Error("Expected a number of metres, such as 450000.");
}

function ellipsoid(text: string): Ellipsoid {
  if (/^wgs-?84$/i.test(text)) return WGS84;
  if (/^grs-?80$/i.test(text)) return GRS80;
  const numbers = splitList(text).map(parseDecimal);
  const [radius, inverse, rotationRate] = numbers;
  if (numbers.length === 3 && numbers.every(Number.isFinite) && radius > 0 && (inverse === 0 || inverse >= 4)) {
    return { radius, flattening: inverse === 0 ? 0 : 1 / inverse, rotationRate };
  }
  throw new Error("Expected wgs84, grs80, or a,1/f,ω with 1/f of 0 or from 4, such as 3396190,169.89,7.0882e-5.");
}
