import { checkOptions } from "@optisphere/legendre/shared";
import { type Grid, sampleCount } from "@optisphere/sampling";
import { createTransform, type Transform, type TransformOptions } from "@optisphere/sht-core";
import { TRANSFORM_OPTIONS } from "@optisphere/sht-core/engine";
import { checkCoefficients, checkRealFields, checkRealSamples, checkZeroBelow } from "./checks.js";
import {
  deinterleave,
  interleave,
  joinCoefficients,
  type NewPair,
  type Pair,
  splitCoefficients,
  type Weight,
} from "./complex-pairs.js";

/** Options of the polarisation and vector transforms. */
export type FieldTransformOptions = Omit<TransformOptions, "real" | "spin">;

/** The same arrays, as a transform returns them: each on an ArrayBuffer of its own. */
export type NewArrays<Arrays> = Arrays & { readonly [Name in keyof Arrays]: Float64Array<ArrayBuffer> };

/** Transforms between two real components of a field and the coefficients of two real scalar fields. */
export interface FieldTransform<Samples, Coefficients> {
  /** The spin transform that does the work. It has the grid, the back end, the method and the noise gain. */
  readonly spinTransform: Transform;
  /** Samples to coefficients. Exact for a field that has no degree at or above the band limit. */
  forward(samples: Samples): NewArrays<Coefficients>;
  /** Coefficients to samples, on any rings. It refuses coefficients that are not those of real fields. */
  inverse(coefficients: Coefficients): NewArrays<Samples>;
}

/** The field x + iy = Σ weight(l) · (f + ig)(l,m) · sY(l,m), where x, y, f and g are real fields. */
export interface RealPair<Component extends string, Part extends string> {
  readonly spin: number;
  /** The names of x and y. */
  readonly components: readonly [Component, Component];
  /** The names of f and g. */
  readonly parts: readonly [Part, Part];
  readonly weight: Weight;
}

type Named<Name extends string> = Readonly<Record<Name, Float64Array>>;

function named<Name extends string>(names: readonly [Name, Name], pair: NewPair): NewArrays<Named<Name>> {
  return { [names[0]]: pair[0], [names[1]]: pair[1] } as NewArrays<Named<Name>>;
}

function pairOf<Name extends string>(names: readonly [Name, Name], arrays: Named<Name>): Pair {
  const absent = names.find((name) => arrays?.[name] === undefined);
  if (absent) throw new TypeError(`Expected an object { ${names.join(", ")} }, but ${absent} is missing.`);
  return [arrays[names[0]], arrays[names[1]]];
}

export function createRealPairTransform<Component extends string, Part extends string>(
  grid: Grid,
  { spin, components, parts, weight }: RealPair<Component, Part>,
  options: FieldTransformOptions,
): FieldTransform<Named<Component>, Named<Part>> {
  const { real: _real, spin: _spin, ...kinds } = TRANSFORM_OPTIONS;
  checkOptions(`the transform of { ${components.join(", ")} }`, options, kinds);
  const spinTransform = createTransform(grid, { ...options, spin });
  const { bandLimit } = grid;
  const count = sampleCount(grid);
  return {
    spinTransform,
    forward(samples: Named<Component>): NewArrays<Named<Part>> {
      const pair = pairOf(components, samples);
      for (const name of components) checkRealSamples(name, samples[name], count);
      return named(parts, splitCoefficients(spinTransform.forward(interleave(pair)), weight));
    },
    inverse(coefficients: Named<Part>): NewArrays<Named<Component>> {
      const pair = pairOf(parts, coefficients);
      for (const name of parts) {
        checkCoefficients(name, coefficients[name], bandLimit);
        // A degree of weight zero adds nothing to the field, so it need not be zero.
        if (weight(0) !== 0) checkZeroBelow(name, coefficients[name], spin);
      }
      checkRealFields(parts, pair);
      return named(components, deinterleave(spinTransform.inverse(joinCoefficients(pair, weight))));
    },
  };
}
