import type { Input } from "../io/input.js";

/** Refuses a spin field, which the scalar transform would turn into plausible but wrong numbers. */
export function requireScalar({ source, metadata: { spin = 0 } }: Input<"samples" | "coefficients">): void {
  if (spin !== 0) throw new Error(`${source}: The file holds a field of spin ${spin}, but this command takes spin 0.`);
}
