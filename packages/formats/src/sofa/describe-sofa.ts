import type { ByteChunks, Description } from "../format.js";
import { excerpt } from "../format-error.js";
import type { NetcdfFile } from "../hdf5/netcdf-file.js";
import { readNetcdf } from "../hdf5/read-netcdf.js";
import { degreesOf } from "../table/angle-units.js";
import { delayedLength, readDelays } from "./delays.js";
import { readCredits } from "./details.js";
import { findShells, listDistances } from "./distances.js";
import { type Header, readFrequencies, readHeader, readSampleRate } from "./header.js";
import type { SofaReadOptions } from "./options.js";
import { readReceivers } from "./receivers.js";
import { readSources } from "./sources.js";

/** What a SOFA file holds, at all its distances. */
export function describeSofa(source: ByteChunks, options: SofaReadOptions = {}): Promise<Description> {
  return readNetcdf(source, (file): Description => {
    const header = readHeader(file, options);
    const { theta, distance } = readSources(file, header.measurements);
    const { names } = readReceivers(file, header, {});
    const { databaseName, listenerShortName, license } = readCredits(file);
    const credits = Object.entries({ Database: databaseName, Listener: listenerShortName, Licence: license });
    return [
      ["Format", `SOFA, ${excerpt(header.convention)}`],
      ["Measurements", String(header.measurements)],
      ["Elevations", `${range(theta.map((angle) => 90 - degreesOf(angle)))} degrees`],
      ["Distances", `${listDistances(findShells(distance))} m`],
      ["Receivers", names.length === 2 ? names.join(", ") : String(names.length)],
      ...describeData(file, header),
      ...credits.flatMap(([label, text]) => (text === undefined ? [] : [[label, String(text)] as const])),
    ];
  });
}

function describeData(file: NetcdfFile, header: Header): Description {
  if (header.dataType === "TF") {
    return [["Responses", `${header.length} frequencies, ${range(readFrequencies(file, header))} Hz`]];
  }
  const delays = readDelays(file, header, {});
  const length = delayedLength(header.length, delays);
  return [
    ["Responses", `${header.length} taps at ${readSampleRate(file, header)} Hz`],
    ["Delays", length === header.length ? "none" : `${range(delays)} samples, which make ${length} taps`],
  ];
}

function range(values: Float64Array): string {
  const sorted = values.toSorted();
  return [sorted[0], sorted[sorted.length - 1]].map((value) => Number(value.toFixed(2))).join(" to ");
}
