import { checkDocument } from "../check-document.js";
import type { DataDocument, SamplesDocument } from "../document.js";
import { excerpt, FormatError } from "../format-error.js";
import { type Attributes, type Variable, writeNetcdf } from "../hdf5/write-netcdf.js";
import { degreesOf } from "../table/angle-units.js";
import { FORMAT_VERSION } from "../version.js";
import { dataVariables } from "./data-variables.js";
import { creditAttributes, type Details, positionsDetail, positiveDetail } from "./details.js";
import { type SignalLayout, signalLayout } from "./signal-layout.js";

const CARTESIAN = { Type: "cartesian", Units: "metre" };
const SPHERICAL = { Type: "spherical", Units: "degree, degree, metre" };

// The convention's own defaults.
const DISTANCE = 1;
const EARS: Readonly<Record<string, readonly number[]>> = { left: [0, 0.09, 0], right: [0, -0.09, 0] };
const LICENSE = "No license provided, ask the author for permission";

/** Writes samples that are named as `readSofa` names them. */
export async function* writeSofa(document: DataDocument): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  if (document.kind !== "samples") throw new FormatError(`SOFA holds samples, not ${document.kind}. Use CSV.`);
  checkDocument(document);
  const layout = signalLayout(document);
  requireEveryValue(document);
  const { receivers, length } = layout;
  yield await writeNetcdf({
    attributes: globalAttributes(layout, document.metadata.details ?? {}),
    dimensions: { I: 1, C: 3, R: receivers.length, E: 1, N: length, M: document.points.theta.length },
    variables: { ...geometry(document, receivers), ...dataVariables(document, layout) },
  });
}

function requireEveryValue({ values, signals, names = [] }: SamplesDocument): void {
  const index = values.findIndex(Number.isNaN);
  if (index < 0) return;
  const name = excerpt(names[Math.floor(index / (values.length / signals))]);
  throw new FormatError(`Signal ${name} has a missing value, which a player cannot use. Fit, then evaluate.`);
}

/** libmysofa sees only the first 4 KiB of attributes, so those that it checks come first. */
function globalAttributes({ kind, receivers }: SignalLayout, details: Details): Attributes {
  const isFreeField = details.roomType !== "reverberant";
  const isHead = isFreeField && receivers.join() === "left,right";
  const isFir = kind !== "frequencies";
  const [forHead, general] = isFir ? ["SimpleFreeFieldHRIR", "GeneralFIR"] : ["SimpleFreeFieldHRTF", "GeneralTF"];
  const now = new Date().toISOString().slice(0, 19).replace("T", " ");
  const credits = creditAttributes(details, { License: LICENSE, DateCreated: now });
  return {
    Conventions: "SOFA",
    Version: isFir ? "1.0" : "2.1",
    SOFAConventions: isHead ? forHead : general,
    SOFAConventionsVersion: "1.0",
    DataType: isFir ? "FIR" : "TF",
    ...(isFreeField ? { RoomType: "free field" } : { RoomType: "reverberant", RoomDescription: "" }),
    APIName: "optisphere",
    APIVersion: String(FORMAT_VERSION),
    DateModified: now,
    ...credits,
    History: [credits.History, "Written by optisphere"].filter(Boolean).join("\n"),
  };
}

function geometry({ points, metadata }: SamplesDocument, receivers: readonly string[]): Record<string, Variable> {
  const { details = {} } = metadata;
  const distance = positiveDetail(details, "distance") ?? DISTANCE;
  // Rounding gives back the 30 that was typed, where radians would give 29.999999999999993.
  const degrees = (angle: number): number => Number(degreesOf(angle).toFixed(12));
  const sources = Array.from(points.theta).flatMap((theta, i) => {
    const azimuth = degrees(points.phi[i]) % 360;
    return [azimuth < 0 ? azimuth + 360 : azimuth, degrees(Math.PI / 2 - theta), distance];
  });
  const standard = receivers.flatMap((name) => (Object.hasOwn(EARS, name) ? EARS[name] : [0, 0, 0]));
  const ears = positionsDetail(details, receivers.length) ?? standard;
  return {
    ListenerPosition: { dimensions: "IC", values: [0, 0, 0], attributes: CARTESIAN },
    ReceiverPosition: { dimensions: "RCI", values: ears, attributes: CARTESIAN },
    SourcePosition: { dimensions: "MC", values: sources, attributes: SPHERICAL },
    EmitterPosition: { dimensions: "ECI", values: [0, 0, 0], attributes: CARTESIAN },
    ListenerUp: { dimensions: "IC", values: [0, 0, 1] },
    ListenerView: { dimensions: "IC", values: [1, 0, 0], attributes: CARTESIAN },
  };
}
