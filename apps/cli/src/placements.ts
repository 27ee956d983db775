import {
  eliminationPlacement,
  greedyPlacement,
  type OptimalGridOptions,
  type Placement,
  simplePlacement,
} from "@optisphere/sampling";

/** What `--placement` names without a plug-in. */
export const BUILT_IN_PLACEMENTS = [eliminationPlacement, greedyPlacement, simplePlacement, { name: "given" }];

/** The placement that `--placement` names, among the built-in ones and those `added` by plug-ins. */
export function placementNamed(
  added: readonly Placement[],
  name: Extract<OptimalGridOptions["placement"], string> | undefined,
): OptimalGridOptions["placement"] {
  const names = [...BUILT_IN_PLACEMENTS, ...added].map((placement) => placement.name);
  if (name !== undefined && !names.includes(name)) {
    throw new Error(`--placement must be one of ${names.join(", ")}, but is ${JSON.stringify(name)}.`);
  }
  return added.find((placement) => placement.name === name) ?? name;
}
