import type { Grid } from "@optisphere/sampling";
import { createRealPairTransform, type FieldTransform, type FieldTransformOptions } from "./real-pair.js";

/** A tangent vector at each sample. At a pole, the two directions are their limits along the sample's meridian. */
export interface TangentField {
  /** The component along growing θ: southward. */
  readonly theta: Float64Array;
  /** The component along growing φ: eastward. */
  readonly phi: Float64Array;
}

/** The complex coefficients of Φ and Ψ in v = ∇Φ + r̂ × ∇Ψ: (l, m) is the re, im pair l² + l + m. */
export interface VectorPotentials {
  /** Φ. Times −l(l+1), it gives the divergence of v. */
  readonly gradient: Float64Array;
  /** Ψ. Times −l(l+1), it gives the vorticity of v: the outward component of its curl. */
  readonly curl: Float64Array;
}

/** A tangent vector field to its gradient and curl parts, and back. */
export type VectorTransform = FieldTransform<TangentField, VectorPotentials>;

/** ∂θ f + i ∂φ f / sin θ = Σ −√(l(l+1)) a(l,m) ₁Y(l,m). */
export function gradientWeight(degree: number): number {
  return -Math.sqrt(degree * (degree + 1));
}

/**
 * Prepares the transforms of a real tangent field v = ∇Φ + r̂ × ∇Ψ on the unit sphere, that is
 * v_θ = ∂θ Φ − ∂φ Ψ / sin θ and v_φ = ∂φ Φ / sin θ + ∂θ Ψ. Give the grid a guard of 1.
 * Constants in Φ and Ψ do not change v: `forward` sets degree 0 to zero, and `inverse` ignores it.
 *
 * @example
 * const grid = optimalGrid(32, { guard: 1 });
 * const eastward = gridPoints(grid).theta.map(Math.sin); // a rigid rotation
 * const { curl } = createVectorTransform(grid).forward({ theta: new Float64Array(eastward.length), phi: eastward });
 * // Ψ = −cos θ
 */
export function createVectorTransform(grid: Grid, options: FieldTransformOptions = {}): VectorTransform {
  // Turning a vector by r̂ × multiplies v_θ + i v_φ by i.
  return createRealPairTransform(
    grid,
    { spin: 1, components: ["theta", "phi"], parts: ["gradient", "curl"], weight: gradientWeight },
    options,
  );
}
