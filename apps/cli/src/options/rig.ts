import type { GridDocument, PointsDocument } from "@optisphere/formats";
import { orderForTurntable } from "@optisphere/workflows/grid";
import type { Context, Flag, OutputSettings } from "../plugin.js";
import { angleInDegrees, splitList } from "./values.js";

/** The flags that make a list of points fit a measuring rig. */
export interface RigOptions {
  /** The colatitudes of those elevations, the least first. */
  readonly elevationRange?: [number, number];
  readonly turntable?: boolean;
}

/** The flags of {@link RigOptions}. */
export const RIG_FLAGS: readonly Flag[] = [
  {
    syntax: "--elevation-range <min,max>",
    help: "keep to the elevations that a rig reaches, in degrees, and write azimuth and elevation",
    parse: colatitudesOfElevations,
    conflicts: ["thetaRange"],
  },
  {
    syntax: "--turntable",
    help: "write azimuth and elevation, in sweeps to and fro from the lowest elevation to the highest",
  },
].map((flag) => ({ ...flag, group: "Measuring rigs" }));

function colatitudesOfElevations(text: string): [least: number, greatest: number] {
  const [low, high, ...rest] = splitList(text).map(angleInDegrees);
  const pole = Math.PI / 2;
  if (rest.length === 0 && -pole <= low && low < high && high <= pole) return [pole - high, pole - low];
  throw new Error("Expected two elevations from -90 to 90 degrees, the lower first, such as -40,90.");
}

/** A rig's list is in azimuth and elevation, unless a flag says otherwise. */
export function rigCoordinates({ elevationRange, turntable }: RigOptions): OutputSettings {
  return elevationRange || turntable ? { coordinates: "azimuth-elevation" } : {};
}

/** The document, in a turntable's order if that was asked for. */
export async function inRigOrder<Document extends GridDocument | PointsDocument>(
  context: Context,
  document: Document,
  { turntable }: RigOptions,
): Promise<Document | PointsDocument> {
  return turntable ? (await context.compute((shared) => orderForTurntable(document, shared))).document : document;
}
