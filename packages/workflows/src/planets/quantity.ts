import type { SamplesDocument, Signals } from "@optisphere/formats";
import {
  type Ellipsoid,
  type FieldVectors,
  geoidHeight,
  gravityAnomaly,
  gravityField,
  gravityPotential,
  magneticField,
  magneticPotential,
  type Positions,
  WGS84,
} from "@optisphere/potential";
import type { Points } from "@optisphere/sampling";
import { namedSignals } from "../documents/batches.js";
import { type Input, nameOfRow } from "../documents/input.js";
import { located, notice, WorkflowError } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { type WorkflowOptions, watching } from "../options.js";
import { type Heights, heightColumn, warnOfVagueHeights } from "./heights.js";
import { hasFlattening, hasWholeMass, known, type Model, modelOf } from "./model.js";

/** What can be had from a model of gravity or magnetism. */
export const QUANTITIES = ["magnetic", "gravity", "potential", "geoid", "gravity-anomaly"] as const;

/** One of {@link QUANTITIES}. */
export type Quantity = (typeof QUANTITIES)[number];

/** The options of `evaluate` for a model of gravity or magnetism. */
export interface QuantityOptions extends WorkflowOptions {
  /** What to give in place of the plain sum. `magnetic` and `gravity` give north, east and down. */
  readonly quantity?: Quantity;
  /** Metres from the centre, for points with no column of heights. Latitudes and axes are then geocentric. */
  readonly radius?: number;
  /** Metres above the ellipsoid, likewise. Latitudes and axes are then geodetic. */
  readonly altitude?: number;
  /** The default is WGS84, for a model of Earth's size. */
  readonly ellipsoid?: Ellipsoid;
  /** Adds the planet's rotation to `gravity` or `potential`. */
  readonly centrifugal?: boolean;
  /** GM in m³/s², in place of the model's. */
  readonly gm?: number;
  /** The reference radius in metres, in place of the model's. */
  readonly referenceRadius?: number;
}

/** The options that mean nothing without a quantity. */
export const QUANTITY_SETTINGS = ["radius", "altitude", "ellipsoid", "centrifugal", "gm", "referenceRadius"] as const;

/** Shares of the reference radius. Earth's core starts at 0.55, and its poles are at 0.997. */
const [DEEPEST, DEEP] = [0.2, 0.97];

const APPROXIMATIONS: Partial<Record<Quantity, string>> = {
  geoid: "Bruns's formula on the ellipsoid, without degree 0; the mass of topography is ignored",
  "gravity-anomaly": "spherical, without degree 0",
};

/** A model with every constant that its quantity needs. A magnetic one has no GM. */
type Settled = Pick<Model, "coefficients" | "gm"> & { readonly radius: number };

function settleModel(input: Input<"coefficients">, quantity: Quantity, options: QuantityOptions): Settled {
  const { coefficients, field, ...own } = modelOf(input, options);
  const { option } = wordsOf(options);
  const refusal = (finding: string, advice?: string): Error =>
    new WorkflowError("model", located(input, finding), advice);
  const derived = input.metadata.details?.quantity;
  if (derived !== undefined) throw refusal(`These are coefficients of the quantity ${derived}.`, "Give the model.");
  const needed = quantity === "magnetic" || (quantity === "potential" && field === "magnetic") ? "magnetic" : "gravity";
  if (field !== undefined && field !== needed) {
    throw refusal(`This is a ${field} model, but ${option("quantity", quantity)} needs a ${needed} one.`);
  }
  if (options.centrifugal && (needed === "magnetic" || quantity in APPROXIMATIONS)) {
    throw refusal(`${option("centrifugal")} is only for gravity and its potential.`, "Leave it out.");
  }
  if (needed === "magnetic" && options.gm !== undefined) {
    options.onWarning?.(notice("model", `${option("gm")} had no effect: a magnetic model has no GM.`));
  }
  const { gm = own.gm, referenceRadius: radius = own.radius } = options;
  const lacksGm = needed === "gravity" && gm === undefined;
  if (radius !== undefined && !lacksGm) return { coefficients, radius, gm: needed === "gravity" ? gm : undefined };
  const missing = [
    ...(lacksGm ? [`${option("gm")} in m³/s²`] : []),
    ...(radius === undefined ? [`${option("referenceRadius")} in metres`] : []),
  ];
  throw refusal("The model does not state all its constants.", `Give ${missing.join(" and ")}.`);
}

function settleHeights(at: Input, model: Settled, quantity: Quantity, options: QuantityOptions): Heights {
  const { option } = wordsOf(options);
  const given = (["radius", "altitude"] as const).flatMap((kind) => {
    const metres = options[kind];
    return metres === undefined ? [] : [{ kind, metres }];
  });
  const column = heightColumn(at);
  if (given.length > (column ? 0 : 1)) {
    const sources = [...(column ? [`the column ${column.kind}`] : []), ...given.map(({ kind }) => option(kind))];
    throw new WorkflowError("coordinates", `The height is given by ${sources.join(" and by ")}.`, "Keep one.");
  }
  const hasEllipsoid = options.ellipsoid !== undefined || Math.abs(model.radius / WGS84.radius - 1) <= 0.01;
  const stated: Heights | undefined = column ?? given.at(0);
  if (!hasEllipsoid && (stated?.kind === "altitude" || quantity in APPROXIMATIONS || options.centrifugal)) {
    const finding = `The model's radius, ${model.radius} m, is not Earth's, so WGS84 does not apply.`;
    throw new WorkflowError("model", finding, `Give ${option("ellipsoid")}: the body's radius, shape and rotation.`);
  }
  if (quantity === "geoid" && options.altitude) {
    options.onWarning?.(notice("coordinates", `${option("altitude")} had no effect: the geoid is at sea level.`));
  }
  if (stated !== undefined) return stated;
  if (quantity !== "geoid") {
    warnOfVagueHeights(at, options);
    const surface = hasEllipsoid ? "the ellipsoid, with geodetic" : "the reference sphere, with geocentric";
    const advice = `For other heights give ${option("altitude")} or ${option("radius")}, or such a column.`;
    options.onNote?.(notice("coordinates", `The points are taken on ${surface} latitudes.`, advice));
  }
  return hasEllipsoid ? { kind: "altitude", metres: 0 } : { kind: "radius", metres: model.radius };
}

/** Kilometres taken for metres, or an altitude for a radius, would give huge numbers and no error. */
function checkDepth(at: Input, { kind, metres }: Heights, { radius }: Settled, options: QuantityOptions): void {
  const heights = typeof metres === "number" ? Float64Array.of(metres) : metres;
  const lowest = heights.reduce((best, height, row) => (height < heights[best] ? row : best), 0);
  const share = (heights[lowest] + (kind === "altitude" ? (options.ellipsoid ?? WGS84).radius : 0)) / radius;
  if (!(share < DEEP)) return;
  const fact = `The ${kind}, ${heights[lowest]} m, is deep inside the model's sphere of ${radius} m.`;
  const finding =
    typeof metres === "number" || at.kind !== "samples" ? fact : located(at, `${nameOfRow(at, lowest)}: ${fact}`);
  if (share < DEEPEST) {
    throw new WorkflowError(
      "coordinates",
      finding,
      "A radius is metres from the centre, an altitude from the surface.",
    );
  }
  const advice = "The series holds only above all sources, and magnifies the errors of high degrees.";
  options.onWarning?.(notice("coordinates", finding, advice));
}

function compute(
  quantity: Quantity,
  model: Settled,
  positions: Positions,
  options: QuantityOptions,
): { result: FieldVectors | Float64Array; units?: string } {
  const { ellipsoid, backend, centrifugal, onNote, onWarning } = options;
  const shared = { ellipsoid, backend, ...watching(options, "evaluate") };
  const { coefficients, gm } = model;
  if (gm === undefined) {
    return { result: (quantity === "magnetic" ? magneticField : magneticPotential)(model, positions, shared) };
  }
  const gravity = { ...model, gm };
  const hasMass = hasWholeMass(coefficients);
  const residual = !hasMass && !hasFlattening(coefficients);
  if (quantity === "geoid" || quantity === "gravity-anomaly") {
    const finding = "The model has neither mass nor flattening, like a difference, so no normal field is taken away.";
    if (residual) onNote?.(notice("model", finding));
    const [of, units] = quantity === "geoid" ? [geoidHeight, "m"] : [gravityAnomaly, "mGal"];
    return { result: of(gravity, positions, { ...shared, residual }), units };
  }
  if (!hasMass && !residual) {
    onWarning?.(notice("model", "The model's C(0,0) is not 1, so the pull of the planet's whole mass is missing."));
  }
  const [of, units] = quantity === "gravity" ? [gravityField, "m/s2"] : [gravityPotential, "m2/s2"];
  return { result: of(gravity, positions, { ...shared, centrifugal }), units };
}

/** What `evaluate` gives with a quantity. `at` is the document that `points` came from. */
export function quantityAt(
  input: Input<"coefficients">,
  at: Input,
  points: Points,
  options: QuantityOptions & { readonly quantity: Quantity },
): SamplesDocument {
  const { quantity, centrifugal } = options;
  if (!QUANTITIES.includes(quantity)) {
    throw new RangeError(`quantity must be one of ${QUANTITIES.join(", ")}, got ${JSON.stringify(quantity)}.`);
  }
  const model = settleModel(input, quantity, options);
  const heights = settleHeights(at, model, quantity, options);
  if (quantity !== "geoid") checkDepth(at, heights, model, options);
  const { result, units } = compute(quantity, model, { ...points, [heights.kind]: heights.metres }, options);

  const signals: Signals =
    "north" in result ? namedSignals({ ...result }, false) : { values: result, complex: false, signals: 1 };
  const { modelname, epoch, tideSystem, body, units: own = "model units" } = input.metadata.details ?? {};
  const level = typeof heights.metres === "number" && quantity !== "geoid" ? heights.metres : undefined;
  const rotation = centrifugal ? "included" : "left out";
  const details = known({
    quantity,
    units: units ?? (quantity === "magnetic" ? own : `${own} m`),
    latitudes: heights.kind === "radius" ? "geocentric" : "geodetic",
    [heights.kind === "radius" ? "atRadius" : "atAltitude"]: level,
    rotation: model.gm === undefined || quantity in APPROXIMATIONS ? undefined : rotation,
    approximation: APPROXIMATIONS[quantity],
    ...{ modelname, body, epoch, tideSystem },
  });
  return { kind: "samples", points, ...signals, metadata: { details } };
}
