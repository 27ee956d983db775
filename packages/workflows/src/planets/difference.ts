import type { CoefficientsDocument } from "@optisphere/formats";
import { rescaleModel } from "@optisphere/potential";
import { inBasis, settleConvention } from "../documents/conventions.js";
import type { Input, Result } from "../documents/input.js";
import { located, notice, WorkflowError } from "../messages/notice.js";
import { checkCall, type WorkflowOptions } from "../options.js";
import { known, type Model, modelOf } from "./model.js";

/** Options of {@link difference}. */
export interface DifferenceOptions extends WorkflowOptions {
  /** The result's GM in m³/s². The default is the first model's. */
  readonly gm?: number;
  /** The result's reference radius in metres. The default is the first model's. */
  readonly referenceRadius?: number;
}

/**
 * One model less another, in the first's convention and to the lower of their degrees. Models of gravity or
 * magnetism are first rescaled to one GM and radius.
 */
export async function difference(
  first: Input<"coefficients">,
  second: Input<"coefficients">,
  options: DifferenceOptions = {},
): Promise<Result<CoefficientsDocument>> {
  checkCall("difference", options);
  const inputs = [first, second];
  const models = inputs.map((input) => modelOf(input, options));
  const [a, b] = models;
  const [ours, theirs] = inputs.map(({ metadata }) => metadata.details ?? {});
  requireAlike("kinds", a.field, b.field);
  requireAlike("units", ours.units, theirs.units);
  if (Math.abs(Math.log((a.radius ?? Number.NaN) / (b.radius ?? Number.NaN))) > 0.03) {
    requireAlike("bodies, by their radii in metres", a.radius, b.radius);
  }
  const tides = new Set([ours.tideSystem, theirs.tideSystem].filter((name) => name && name !== "unknown"));
  if (tides.size > 1) {
    const finding = `The tide systems differ, ${[...tides].join(" and ")}, and are not converted.`;
    options.onWarning?.(notice("model", finding, "C(2,0) of the result holds the permanent tide."));
  }

  const field = a.field ?? b.field;
  const { gm = a.gm ?? b.gm, referenceRadius: radius = a.radius ?? b.radius } = options;
  const [minuend, subtrahend] = models.map((model, i) => rescaled(inputs[i], model, { field, gm, radius }, options));
  const bandLimit = Math.min(first.metadata.bandLimit, second.metadata.bandLimit);
  if (minuend.length !== subtrahend.length) {
    options.onNote?.(notice("band-limit", `The difference stops at degree ${bandLimit - 1}, as one model does.`));
  }
  const values = minuend.slice(0, bandLimit ** 2).map((value, i) => value - subtrahend[i]);
  const sameEpoch = ours.epoch === theirs.epoch;
  const nameOf = ({ modelname, epoch }: typeof ours): string =>
    sameEpoch || epoch === undefined ? `${modelname}` : `${modelname}_${Number(Number(epoch).toFixed(3))}`;
  const details = known({
    ...ours,
    modelname: ours.modelname && theirs.modelname ? `${nameOf(ours)}_minus_${nameOf(theirs)}` : "difference",
    epoch: sameEpoch ? ours.epoch : undefined,
    tideSystem: tides.size > 1 ? undefined : ours.tideSystem,
    ...{ units: ours.units ?? theirs.units, gm, radius },
  });
  const metadata = { bandLimit, convention: "real", details } as const;
  const document = { kind: "coefficients", values, complex: false, signals: 1, metadata } as const;
  return { document: inBasis(document, settleConvention(first, options).metadata) };
}

function requireAlike(what: string, first: string | number | undefined, second: string | number | undefined): void {
  if (first === undefined || second === undefined || first === second) return;
  throw new WorkflowError("model", `The models are of different ${what}: ${first} and ${second}.`);
}

function rescaled(
  input: Input<"coefficients">,
  { coefficients, gm, radius }: Model,
  to: Omit<Model, "coefficients">,
  { onWarning }: WorkflowOptions,
): Float64Array {
  const isGravity = to.field === "gravity";
  if (to.field === "topography" || to.radius === undefined) return coefficients;
  if (to.field === undefined) {
    if (radius === undefined || radius === to.radius) return coefficients;
    const finding = `The radius is ${radius} m and not ${to.radius} m, but the file does not show how the field scales.`;
    throw new WorkflowError("model", located(input, finding), 'State its GM, or add "# details.units: nT".');
  }
  if (radius === undefined || (isGravity && gm === undefined)) {
    onWarning?.(
      notice("model", located(input, "The model does not state all its constants, so it gets the result's.")),
    );
  }
  const model = { coefficients, radius: radius ?? to.radius };
  if (!isGravity || to.gm === undefined) return rescaleModel(model, { radius: to.radius });
  return rescaleModel({ ...model, gm: gm ?? to.gm }, { radius: to.radius, gm: to.gm });
}
