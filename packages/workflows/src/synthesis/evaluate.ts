import type { SamplesDocument, Signals } from "@optisphere/formats";
import { gridPoints, type Points } from "@optisphere/sampling";
import { type EvaluateOptions, evaluate as sumAt } from "@optisphere/sht-core";
import { complexToReal } from "@optisphere/spectral";
import { namedSignals, splitSignals } from "../documents/batches.js";
import { complexCoefficients, standardCoefficients, transformCoefficients } from "../documents/coefficients.js";
import { type Field, fieldOf, requireRoomForSpin, requireZeroLowDegrees, spinToRecord } from "../documents/field.js";
import { checkInput, type Input, type Result, requireColatitudes } from "../documents/input.js";
import { joinModes, splitStokes } from "../documents/polarization.js";
import { WorkflowError, within } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { checkCall, type FieldOptions, watching } from "../options.js";
import { warnOfIgnoredHeights } from "../planets/heights.js";
import { QUANTITY_SETTINGS, type QuantityOptions, quantityAt } from "../planets/quantity.js";

/**
 * Coefficients to values at any points, in the order of the points. A real signal gives real values. Signals named E
 * and B, with T if you like, are polarisation and give Q and U. With `quantity`, a model of gravity or magnetism gives
 * that quantity, at the heights in a column `radius` or `altitude` of `at`.
 */
export async function evaluate(
  coefficients: Input<"coefficients">,
  at: Points | Input<"grid" | "points" | "samples">,
  options: FieldOptions & QuantityOptions = {},
): Promise<Result<SamplesDocument>> {
  checkCall("evaluate", options);
  const { quantity } = options;
  if (quantity !== undefined) {
    if (options.spin) throw new WorkflowError("spin", "A model of gravity or magnetism has spin 0.");
    const table: Input = "theta" in at ? { kind: "points", points: at, metadata: {} } : at;
    return { document: quantityAt(coefficients, table, pointsOf(at), { ...options, quantity }) };
  }
  refuseQuantitySettings(options);
  const input = standardCoefficients(coefficients, options);
  const field = fieldOf(input, options);
  const points = pointsOf(at);
  if (!("theta" in at)) warnOfIgnoredHeights(at, options);
  if (!("theta" in at) && at.kind !== "grid") requireSameFrame(coefficients, at);
  requireRoomForSpin({ bandLimit: input.metadata.bandLimit }, field.spin, options);
  const samples = await within(input, options, () => valuesAt(input, points, field, options));
  const metadata = { spin: spinToRecord(field, samples), details: input.metadata.details };
  return { document: { kind: "samples", points, ...samples, metadata } };
}

function refuseQuantitySettings(options: QuantityOptions): void {
  const given = QUANTITY_SETTINGS.find((name) => options[name] !== undefined && options[name] !== false);
  if (given === undefined) return;
  const { option } = wordsOf(options);
  const advice = `Give ${option("quantity", "magnetic")}, say, or leave it out.`;
  throw new WorkflowError("model", `${option(given)} has no effect on the plain sum of a series.`, advice);
}

/** The checked positions of points, a grid or a table. */
export function pointsOf(given: Points | Input<"grid" | "points" | "samples">): Points {
  const at = "theta" in given ? ({ kind: "points", points: given, metadata: {} } as const) : given;
  checkInput(at, "grid", "points", "samples");
  if (at.kind === "grid") return gridPoints(at.grid);
  requireColatitudes(at);
  return at.points;
}

/** Refuses one voxel's coefficients and a gradient table in different frames: only the whole image has the affine. */
function requireSameFrame(coefficients: Input<"coefficients">, at: Input<"points" | "samples">): void {
  const [own, theirs] = [coefficients, at].map(({ metadata }) => metadata.details?.frame);
  if (own === theirs || ![own, theirs].every((frame) => frame === "scanner" || frame === "bvecs")) return;
  throw new WorkflowError(
    "frame",
    `${coefficients.source ?? "The signal"} is in the ${own} frame, but ${at.source ?? "the table of points"} is in the ${theirs} frame.`,
    `Evaluate the whole image, or first convert it to the ${theirs} frame.`,
  );
}

function valuesAt(input: Input<"coefficients">, points: Points, field: Field, options: FieldOptions): Signals {
  const parts = field.polarization?.temperature === undefined ? 1 : 2;
  const settings = (part: number): EvaluateOptions => ({
    backend: options.backend,
    ...watching(options, "evaluate", part, parts),
  });
  const { spin, polarization } = field;
  const coefficients = (spin === 0 ? transformCoefficients : complexCoefficients)(input, input.metadata.bandLimit);
  requireZeroLowDegrees(input, field, options);
  const { values, complex, signals } = coefficients;
  if (!polarization)
    return { ...coefficients, values: sumAt(values, points, { real: !complex, spin, signals, ...settings(0) }) };
  const { pair, temperature } = polarization;
  const modes = splitSignals(coefficients);
  const stokes = splitStokes(sumAt(joinModes(modes[pair[0]], modes[pair[1]]), points, { spin, ...settings(0) }));
  if (temperature === undefined) return namedSignals(stokes, false);
  return namedSignals(
    { T: sumAt(complexToReal(modes[temperature]), points, { real: true, ...settings(1) }), ...stokes },
    false,
  );
}
