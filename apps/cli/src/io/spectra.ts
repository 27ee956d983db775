// Spectra and beams are tables by degree, and no documents, so no format reads or writes them.
import { extname } from "node:path";
import {
  type DocumentKind,
  detectSpectra,
  readDegreeWeights,
  readSpectra,
  type SpectraTable,
  writeSpectra,
} from "@optisphere/formats";
import type { SpectraInput } from "@optisphere/workflows";
import { messageOf } from "../errors.js";
import type { SpectraFlags } from "../options/spectra.js";
import type { Context, Input, InputSettings } from "../plugin.js";
import { checkWritable } from "./atomic-file.js";
import { readOpenInput } from "./input.js";
import { type OpenInput, readWith, withInput } from "./open-input.js";
import { prepareCsvOutput } from "./output.js";
import { saveFile } from "./save-file.js";
import { hasSignature, peek } from "./source.js";

const HEAD_LENGTH = 16384;

const loadFits = (): Promise<typeof import("@optisphere/formats/fits")> => import("@optisphere/formats/fits");
const isFits = ({ format }: OpenInput): boolean => format.name === "fits" || format.name === "fits.gz";

export const isFitsName = (path = ""): boolean => /\.(?:fits|fit|fts)$/i.test(path);

/** What a command's own flags say about a file of spectra. */
interface SpectraSettings extends SpectraFlags {
  readonly columns?: readonly string[];
  readonly hdu?: number;
}

/** Reads spectra from CSV, CAMB's text or FITS. */
export function readSpectraFile(context: Context, path: string, settings: SpectraSettings = {}): Promise<SpectraInput> {
  // Unless it names a degree, the file flag --columns is for the command's other file.
  const files = { ...context.files, columns: namesSpectra(context) ? context.files.columns : undefined };
  return withInput(context, path, (input) => readOpenSpectra({ ...context, files }, input, settings));
}

/** As {@link Context.read}, but a file of spectra gives those. */
export function readDocumentOrSpectra<Kind extends DocumentKind>(
  context: Context,
  path: string,
  kinds: readonly Kind[],
  { fromNormalization, ...settings }: InputSettings & SpectraFlags,
): Promise<Input<Kind> | SpectraInput> {
  return withInput<Input<Kind> | SpectraInput>(context, path, async (opened) => {
    const { head, chunks } = await peek(opened.chunks, HEAD_LENGTH);
    const input = { ...opened, chunks };
    const hasSpectra =
      fromNormalization !== undefined ||
      (isFits(input) ? await (await loadFits()).detectFitsSpectra(head) : detectSpectra(head) || namesSpectra(context));
    return hasSpectra
      ? readOpenSpectra(context, input, { fromNormalization })
      : readOpenInput(context, input, kinds, settings);
  });
}

/** The spectra of an open text, or else the same file, still unread. */
export async function readIfSpectraText(
  context: Context,
  opened: OpenInput,
  flags: SpectraFlags,
): Promise<SpectraInput | OpenInput> {
  const { head, chunks } = await peek(opened.chunks, HEAD_LENGTH);
  const input = { ...opened, chunks };
  const isTable = opened.format.name === "csv" || opened.format.name === "tsv";
  return isTable && (detectSpectra(head) || namesSpectra(context)) ? readOpenSpectra(context, input, flags) : input;
}

/** Whether `--columns` gives the header of a table of spectra. */
function namesSpectra({ files: { columns } }: Context): boolean {
  return columns !== undefined && detectSpectra(Buffer.from(columns.join(",")));
}

async function readOpenSpectra(
  { files, used }: Context,
  input: OpenInput,
  settings: SpectraSettings,
): Promise<SpectraInput> {
  const { chunks, source, options } = input;
  const shared = { normalization: settings.fromNormalization, onWarning: options.onWarning };
  const heeds = isFits(input) ? ["hdu"] : ["columns", "encoding"];
  used.readings.push({ format: input.format.name, holds: "spectra", heeds });
  try {
    const table = isFits(input)
      ? await (await loadFits()).readFitsSpectra(chunks, { ...shared, hdu: settings.hdu ?? files.hdu })
      : await readSpectra(chunks, { ...shared, columns: settings.columns ?? files.columns, encoding: files.encoding });
    return { ...table, source };
  } catch (cause) {
    // As a FormatError it would be put down to the format that the file's name suggests.
    throw new Error(messageOf(cause), { cause });
  }
}

/** Reads one weight for each degree, from a text or from the first column of a beam in FITS. */
export function readBeam(context: Context, path: string, source: string): Promise<Float64Array> {
  return readWith(
    context,
    path,
    async (bytes, { encoding, onWarning }) => {
      const { head, chunks } = await peek(bytes, HEAD_LENGTH);
      if (!hasSignature(head, "SIMPLE  =") && !/\.fits\.gz$/i.test(path)) {
        context.used.flags.add("encoding");
        return readDegreeWeights(chunks, { encoding, onWarning });
      }
      const [first, ...others] = (await (await loadFits()).readFitsSpectra(chunks, { onWarning })).spectra;
      if (others.length > 0) onWarning?.(`The first of its ${others.length + 1} columns weights every signal.`);
      return first.values;
    },
    source,
  );
}

/** As {@link prepareCsvOutput}, for spectra, which may be FITS too. */
export function prepareSpectraOutput(context: Context, path?: string): (table: SpectraTable) => Promise<void> {
  if (path !== undefined && isFitsName(path)) {
    checkWritable(path);
    return async (table) => saveFile(context, path, (await loadFits()).writeFitsSpectra(table));
  }
  if (path !== undefined && !["", ".csv"].includes(extname(path).toLowerCase())) {
    throw new Error(`Cannot write ${path}: this table is CSV or FITS. End the name in .csv or .fits.`);
  }
  const write = prepareCsvOutput(context, path);
  return (table) => write(writeSpectra(table));
}
