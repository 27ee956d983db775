import { describeValue } from "@optisphere/legendre/shared";
import { eliminationPlacement } from "./elimination.js";
import { greedyPlacement } from "./greedy.js";
import { type Placement, simplePlacement } from "./placement.js";

/** The built-in placements. Each name gives the same rings in every release. */
export type PlacementName = "elimination" | "greedy" | "simple";

const NAMED_PLACEMENTS: readonly Placement[] = [eliminationPlacement, greedyPlacement, simplePlacement];

export function resolvePlacement(choice: PlacementName | Placement): Placement {
  const placement = typeof choice === "string" ? NAMED_PLACEMENTS.find(({ name }) => name === choice) : choice;
  if (typeof placement?.order === "function") return placement;
  const names = NAMED_PLACEMENTS.map(({ name }) => `"${name}"`).join(", ");
  throw new RangeError(
    `The placement must be ${names}, "given" or an object { name, order }, but got ${describeValue(choice)}.`,
  );
}
