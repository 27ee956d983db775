import { checkBandLimit } from "@optisphere/sampling";
import { errorAt } from "../errors.js";
import type { Flag } from "../plugin.js";
import { wholeNumberFrom } from "./values.js";

/** The two ways to give a band limit. */
export interface BandLimitOptions {
  readonly bandLimit?: number;
  readonly lmax?: number;
}

/** It goes with {@link LMAX}. */
export const BAND_LIMIT: Flag = {
  syntax: "--band-limit <L>",
  help: "the band limit: degrees are below it",
  parse: wholeNumberFrom(1),
};

/** For those who count by the highest degree. */
export const LMAX: Flag = {
  syntax: "--lmax <N>",
  help: "the highest degree: the same as a band limit of N+1",
  parse: wholeNumberFrom(0),
};

/** The checked band limit that the flags or a command's own argument give, if any. They may not disagree. */
export function givenBandLimit({ bandLimit, lmax }: BandLimitOptions, argument?: number): number | undefined {
  const given = [argument, bandLimit, lmax === undefined ? undefined : lmax + 1].filter((value) => value !== undefined);
  if (given.length === 0) return undefined;
  if (new Set(given).size > 1) {
    throw new Error(`The band limit is given as ${given.join(" and as ")} (--lmax N means L = N+1). Give it once.`);
  }
  try {
    checkBandLimit(given[0]);
  } catch (error) {
    throw lmax === undefined ? error : errorAt(`--lmax ${lmax}`, error);
  }
  return given[0];
}

/** As {@link givenBandLimit}, for a command that cannot do without one. */
export function requireBandLimit(options: BandLimitOptions, argument?: number): number {
  const bandLimit = givenBandLimit(options, argument);
  if (bandLimit === undefined) throw new Error("Give the band limit L, or the highest degree with --lmax.");
  return bandLimit;
}
