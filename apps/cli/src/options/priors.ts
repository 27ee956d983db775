import { smoothness, sparseCoefficients, sparseValues, totalVariation } from "@optisphere/compressed-sensing";
import type { Flag, NamedPrior, Plugins } from "../plugin.js";

/** What `--prior` names without a plug-in. The first is the default. */
export const BUILT_IN_PRIORS: readonly NamedPrior[] = [
  { ...sparseCoefficients(), name: "sparse", suits: "few non-zero coefficients" },
  { ...sparseValues(), name: "sparse-values", suits: "point sources" },
  { ...totalVariation(), name: "total-variation", suits: "flat regions with edges" },
  { ...smoothness(), name: "smoothness", suits: "smooth fields" },
];

/** `--prior NAME`, whose value is a name that {@link priorNamed} knows. */
export function priorFlag(plugins: Plugins): Flag {
  const choices = [...BUILT_IN_PRIORS, ...plugins.priors].map(
    ({ name, suits = "from a plug-in" }) => `${name} (${suits})`,
  );
  return {
    syntax: "--prior <name>",
    help: `what the signal is like: ${choices.join(", ")}`,
    default: BUILT_IN_PRIORS[0].name,
    parse: (name) => priorNamed(plugins, name).name,
  };
}

export function priorNamed(plugins: Plugins, name: string): NamedPrior {
  const priors = [...BUILT_IN_PRIORS, ...plugins.priors];
  const prior = priors.find((candidate) => candidate.name === name);
  if (prior) return prior;
  throw new Error(`Choose from ${priors.map((candidate) => candidate.name).join(", ")}.`);
}
