import { checkDocument } from "../check-document.js";
import type { DataDocument, SamplesDocument } from "../document.js";
import { excerpt, FormatError } from "../format-error.js";
import { type NetcdfContent, type Variable, writeNetcdf } from "../hdf5/write-netcdf.js";
import { meshOf } from "../mesh.js";
import { signalAt } from "../signals.js";
import { metadataAttributes, SIGNAL_NAME } from "./metadata.js";
import { NETCDF_WRITE_OPTIONS, type NetcdfWriteOptions } from "./options.js";
import { writeClassic } from "./write-classic.js";

const MAX_NAME_LENGTH = 200;
/** The most that the reader of the HDF5-based form takes, less the coordinates. */
const MAX_VARIABLES = 998;
/** Names that would be read back as coordinates. */
const RESERVED = /^(?:lat(?:itude)?s?|lon(?:g|gitude)?s?|x|y)$/i;

/** Writes samples on a mesh of latitudes and longitudes, as a variable of doubles for each signal. */
export async function* writeGrid(
  document: DataDocument,
  { netcdfKind = "cdf2" }: NetcdfWriteOptions = {},
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const kinds = NETCDF_WRITE_OPTIONS.netcdfKind;
  if (!kinds.includes(netcdfKind)) {
    throw new FormatError(`netcdfKind must be one of ${kinds.join(", ")}, but is ${excerpt(String(netcdfKind))}.`);
  }
  if (document.kind !== "samples") throw new FormatError(`A netCDF grid holds samples, not ${document.kind}.`);
  checkDocument(document);
  const content = contentOf(document);
  if (netcdfKind === "hdf5") yield await writeNetcdf(content, { files: "netCDF-4", maxTextBytes: 2 ** 20 });
  else yield* writeClassic(content, Number(netcdfKind.at(-1)));
}

function axis(name: string, values: Float64Array, standard: string, units: string): Variable {
  const range = [values[0], values[values.length - 1]].sort((a, b) => a - b);
  const attributes = { standard_name: standard, long_name: standard, units, actual_range: range };
  return { dimensions: [name], values, attributes };
}

/** A name as CF wants it, which no other variable has. */
function variableName(name: string, taken: object): string {
  const plain = name.replace(/\W/g, "_").slice(0, MAX_NAME_LENGTH);
  let free = /^[a-z]/i.test(plain) && !RESERVED.test(plain) ? plain : `v_${plain}`;
  while (free in taken) free += "_";
  return free;
}

function contentOf(document: SamplesDocument): NetcdfContent {
  const { points, complex, signals, names, metadata } = document;
  const mesh = meshOf(points);
  if (mesh === undefined) {
    throw new FormatError(
      "A netCDF grid needs the same longitudes at every latitude, which these points do not have. " +
        "Use a grid of the kind lat-lon, driscoll-healy or gauss, or write a table.",
    );
  }
  const parts = complex ? ["_re", "_im"] : [""];
  if (signals * parts.length > MAX_VARIABLES) {
    throw new FormatError(
      `${signals} signals need over ${MAX_VARIABLES} variables, the limit. Write a table or an array.`,
    );
  }
  const { latitudes, longitudes, places } = mesh;
  const { units, variable = "value" } = metadata.details ?? {};
  const variables: Record<string, Variable> = {
    lat: axis("lat", latitudes, "latitude", "degrees_north"),
    lon: axis("lon", longitudes, "longitude", "degrees_east"),
  };
  for (let signal = 0; signal < signals; signal++) {
    const given = signalAt(document, signal);
    for (const [part, ending] of parts.entries()) {
      const values = new Float64Array(places.length);
      for (let i = 0; i < places.length; i++) values[places[i]] = given[parts.length * i + part];
      const name = (names?.[signal] || (signals === 1 ? variable : `value${signal + 1}`)) + ending;
      const stored = variableName(name, variables);
      const attributes = {
        _FillValue: [Number.NaN],
        ...(units !== undefined && { units: String(units) }),
        ...(stored !== name && { [SIGNAL_NAME]: name }),
      };
      variables[stored] = { dimensions: ["lat", "lon"], values, attributes };
    }
  }
  const dimensions = { lat: latitudes.length, lon: longitudes.length };
  return { attributes: metadataAttributes(metadata), dimensions, variables };
}
