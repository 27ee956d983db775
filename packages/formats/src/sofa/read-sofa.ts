import type { SamplesDocument } from "../document.js";
import type { ByteChunks } from "../format.js";
import type { NetcdfFile } from "../hdf5/netcdf-file.js";
import { readNetcdf } from "../hdf5/read-netcdf.js";
import { formatPositions, readCredits } from "./details.js";
import { chooseShell, findShells } from "./distances.js";
import { readHeader } from "./header.js";
import type { SofaReadOptions } from "./options.js";
import { readReceivers } from "./receivers.js";
import { type Responses, readImpulseResponses, readTransferFunctions } from "./responses.js";
import { signalNames } from "./signal-names.js";
import { readSources, roundingOfDirections } from "./sources.js";

/** The measurements at one distance, as one signal for each receiver and frequency or tap. */
export function readSofa(source: ByteChunks, options: SofaReadOptions = {}): Promise<SamplesDocument<ArrayBuffer>> {
  return readNetcdf(source, (file) => samplesOf(file, options));
}

function samplesOf(file: NetcdfFile, options: SofaReadOptions): SamplesDocument<ArrayBuffer> {
  const header = readHeader(file, options);
  const { theta, phi, distance } = readSources(file, header.measurements);
  const shell = chooseShell(findShells(distance), options.distance);
  const receivers = readReceivers(file, header, options);
  const responses = (header.dataType === "FIR" ? readImpulseResponses : readTransferFunctions)(file, header, options);
  const roomType = file.text("RoomType") ?? "free field";
  const details = {
    ...responses.details,
    ...(shell.distance > 0 && { distance: shell.distance }),
    ...(receivers.positions && { receiverPositions: formatPositions(receivers.positions) }),
    ...(!header.isHead && roomType !== "free field" && { roomType: "reverberant" }),
    ...readCredits(file),
  };
  const names = signalNames(receivers.names, responses.labels);
  const inShell = (column: Float64Array): Float64Array => Float64Array.from(shell.rows, (row) => column[row]);
  const points = { theta: inShell(theta), phi: inShell(phi) };
  return {
    kind: "samples",
    points,
    rounding: roundingOfDirections(points),
    values: gather(responses, shell.rows, header.receivers),
    complex: responses.complex,
    signals: names.length,
    names,
    ...(responses.delays && { delays: byReceiver(responses.delays, shell.rows, header.receivers) }),
    metadata: { details },
  };
}

/** From M × R to one run of the chosen rows for each receiver. */
function byReceiver(delays: Float64Array, rows: readonly number[], receivers: number): Float64Array {
  return new Float64Array(receivers * rows.length).map(
    (_, i) => delays[rows[i % rows.length] * receivers + Math.floor(i / rows.length)],
  );
}

/** From one response for each direction to one signal for each label. */
function gather(
  { complex, labels, response }: Responses,
  rows: readonly number[],
  receivers: number,
): Float64Array<ArrayBuffer> {
  const width = complex ? 2 : 1;
  const values = new Float64Array(receivers * labels.length * rows.length * width);
  rows.forEach((row, point) => {
    for (let receiver = 0; receiver < receivers; receiver++) {
      const numbers = response(row * receivers + receiver);
      for (let label = 0; label < labels.length; label++) {
        const at = width * ((receiver * labels.length + label) * rows.length + point);
        values[at] = numbers[width * label];
        if (complex) values[at + 1] = numbers[2 * label + 1];
      }
    }
  });
  return values;
}
