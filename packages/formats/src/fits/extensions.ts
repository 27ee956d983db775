import type { ByteReader } from "../bytes/byte-reader.js";
import { excerpt, FormatError } from "../format-error.js";
import { BLOCK_LENGTH, type Header, readHeader } from "./header.js";
import type { FitsReadOptions } from "./options.js";

export const SIGNATURE = "SIMPLE  =";
const EXTENSION_SIGNATURE = "XTENSION=";
const MAX_EXTENSIONS = 4096;

/** One extension, with the reader at the start of its data. */
export interface Extension {
  /** Its place in the file, from 1. */
  readonly number: number;
  readonly header: Header;
  readonly primary: Header;
  readonly reader: ByteReader;
}

/** Equations 1 and 2 of the standard. */
function dataLength(header: Header): number {
  const bits = Math.abs(header.number("BITPIX") ?? 0);
  if (![8, 16, 32, 64].includes(bits)) throw header.fault("BITPIX", "8, 16, 32, 64, -32 or -64");
  const axes = header.count("NAXIS");
  let cells = axes === 0 ? 0 : 1;
  for (let axis = 1; axis <= axes; axis++) cells *= header.count(`NAXIS${axis}`);
  const length = (bits / 8) * header.count("GCOUNT", 1) * (header.count("PCOUNT", 0) + cells);
  if (Number.isSafeInteger(length)) return length;
  throw new FormatError(`The data of ${header.name} is said to be larger than any file. The header is damaged.`);
}

/** Moves to the block after the data, which ends at `end`. */
async function finishData(reader: ByteReader, header: Header, end: number, options: FitsReadOptions): Promise<void> {
  await reader.skip(end - reader.position, `the data of ${header.name}`);
  const padding = Math.ceil(end / BLOCK_LENGTH) * BLOCK_LENGTH - end;
  const { length } = await reader.peek(padding);
  if (length < padding) options.onWarning?.(`The file ends within the padding of ${header.name}. It may be cut short.`);
  await reader.skip(length, "the padding");
}

const nextText = async (reader: ByteReader): Promise<string> =>
  String.fromCharCode(...(await reader.peek(SIGNATURE.length)));

/** The extensions of a file in turn. Whatever the caller leaves unread is passed over. */
export async function* extensionsOf(reader: ByteReader, options: FitsReadOptions): AsyncGenerator<Extension> {
  const start = await nextText(reader);
  if (start !== SIGNATURE) {
    const found = start === "" ? "is empty" : `starts with ${excerpt(start)}`;
    throw new FormatError(`A FITS file starts with "${SIGNATURE}", but this one ${found}. Check its name.`);
  }
  const primary = await readHeader(reader, "the primary header");
  await finishData(reader, primary, reader.position + dataLength(primary), options);
  for (let number = 1; !(await reader.atEnd()); number++) {
    if (!EXTENSION_SIGNATURE.startsWith(await nextText(reader))) {
      return options.onWarning?.(`Ignored what follows byte ${reader.position}, which is no FITS extension.`);
    }
    if (number > MAX_EXTENSIONS) throw new FormatError(`The file has over ${MAX_EXTENSIONS} extensions, the limit.`);
    const header = await readHeader(reader, `extension ${number}`);
    const end = reader.position + dataLength(header);
    yield { number, header, primary, reader };
    await finishData(reader, header, end, options);
  }
}
