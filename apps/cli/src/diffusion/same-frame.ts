import type { Input } from "../io/input.js";

/** Refuses one voxel's coefficients and a gradient table in different frames: only the whole image has the affine. */
export function requireSameFrame(coefficients: Input<"coefficients">, at: Input<"points" | "samples">): void {
  const [own, theirs] = [coefficients, at].map(({ metadata }) => metadata.details?.frame);
  if (own === theirs || ![own, theirs].every((frame) => frame === "scanner" || frame === "bvecs")) return;
  throw new Error(
    `${coefficients.source} is in the ${own} frame, but ${at.source} is in the ${theirs} frame. ` +
      `Evaluate the whole image, or first convert it with --frame ${theirs}.`,
  );
}
