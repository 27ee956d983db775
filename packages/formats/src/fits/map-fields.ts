// Which columns of a map are its signals, and what to call them.

import { excerpt, FormatError } from "../format-error.js";
import type { Header } from "./header.js";
import type { FitsReadOptions } from "./options.js";
import type { Column } from "./table-layout.js";

/** A column, and the name of its signal: T, Q or U for a Stokes parameter. */
export interface MapField {
  readonly column: Column;
  readonly name: string;
}

/** The names that healpy, the Fortran tools, WMAP and Planck use, without their punctuation. */
const STOKES_NAMES = {
  T: /^([TI]|TEMP|TEMPERATURE|INTENSITY|SIGNAL|[TI]STOKES|STOKES[TI]|[TI]MAP)$/,
  Q: /^(Q|QSTOKES|STOKESQ|QPOL|QPOLARI[SZ]ATION|QMAP)$/,
  U: /^(U|USTOKES|STOKESU|UPOL|UPOLARI[SZ]ATION|UMAP)$/,
};

/** Hit counts, errors, covariances, weights and masks, by a word of their names. */
const AUXILIARY_WORD =
  /^([IQUT]{0,2}(N?OBS|N?HITS?|COV|COVAR|COVARIANCE|VAR|VARIANCE|ERR|ERRORS?|SIGMA)[IQUT]{0,2}|SERROR|[IQUT]{2}|COUNTS?|RMS|STD|STDDEV|NOISE|IVAR|WEIGHTS?|[TP]?MASK)$/;

const wordsOf = (name: string): string[] => name.toUpperCase().split(/[^A-Z]+/);

export const isAuxiliary = ({ name }: Column): boolean => wordsOf(name).some((word) => AUXILIARY_WORD.test(word));

/** T, Q or U, for a name of a Stokes parameter. */
export function stokesName(name: string): string | undefined {
  const bare = name.toUpperCase().replace(/[^A-Z0-9]/g, "");
  return Object.entries(STOKES_NAMES).find(([, pattern]) => pattern.test(bare))?.[0];
}

export function listColumns(columns: readonly Column[]): string {
  const names = columns.slice(0, 12).map(({ name }) => name);
  return names.join(", ") + (columns.length > names.length ? ", …" : "");
}

/** `parameter` is what the extension says that its column SIGNAL is. */
function parameterIn({ name }: Column, parameter?: string): string | undefined {
  return (name.toUpperCase() === "SIGNAL" ? parameter : undefined) ?? stokesName(name);
}

/** Whether a field changes sign with the convention for U: U under any name, or its covariance with I or Q. */
export function followsU(field: MapField, header: Header, columns: readonly Column[], parameter?: string): boolean {
  const { name, column } = field;
  if (stokesName(name) === "U") return true;
  const words = wordsOf(column.name);
  if (isAuxiliary(column)) return words.some((word) => /^(COV)?([IQT]U|U[IQT])(COV)?$/.test(word));
  const isU = (other: MapField): boolean => other.name === "U" && other.column === column;
  return words.includes("U") || stokesFields(header, columns, parameter).some(isU);
}

function askedFields(columns: readonly Column[], asked: readonly string[], parameter?: string): MapField[] {
  const fields = asked.map((entry) => {
    const [, name, wanted] = /^(?:([^=]+)=)?(.*)$/s.exec(entry) ?? [];
    const column = columns.find((other) => other.name.toUpperCase() === wanted.toUpperCase());
    if (column) return { column, name: name ?? parameterIn(column, parameter) ?? column.name };
    throw new FormatError(`The map has no column ${excerpt(wanted)}.`, {
      setting: ["fields", `with some of ${listColumns(columns)}`],
    });
  });
  const twice = fields.find(({ name }, k) => fields.findIndex((other) => other.name === name) < k);
  if (!twice) return fields;
  throw new FormatError(`Two fields would be named ${twice.name}.`, {
    setting: ["fields", "with NAME=COLUMN for one"],
  });
}

function stokesFields(header: Header, columns: readonly Column[], parameter?: string): MapField[] {
  const named = Object.keys(STOKES_NAMES).flatMap((name) => {
    const column = columns.find((other) => parameterIn(other, parameter) === name);
    return column ? [{ column, name }] : [];
  });
  const couldBeStokes = columns.length >= 3 && !columns.slice(0, 3).some(isAuxiliary);
  const isByPlace = header.word("POLAR") === "T" && couldBeStokes && named.every(({ name }) => name === "T");
  return isByPlace ? ["T", "Q", "U"].map((name, k) => ({ column: columns[k], name })) : named;
}

/** The columns asked for, or else the Stokes parameters without the hit counts and covariances, or else all. */
export function chooseFields(
  header: Header,
  columns: readonly Column[],
  options: FitsReadOptions,
  parameter?: string,
): MapField[] {
  if (options.fields?.length) return askedFields(columns, options.fields, parameter);
  const areScalars = header.text("SPIN") === "0";
  const stokes = areScalars ? [] : stokesFields(header, columns, parameter);
  if (stokes.length === 0) {
    if (columns.length > 1 && !areScalars) {
      options.onWarning?.(
        `None of the columns ${listColumns(columns)} has the name of a Stokes parameter, so each is a scalar signal. ` +
          "For polarisation, give the fields as Q=COLUMN,U=COLUMN.",
      );
    }
    return columns.map((column) => ({ column, name: column.name }));
  }
  const unused = columns.filter((column) => !stokes.some((field) => field.column === column));
  if (unused.length > 0) {
    const used = listColumns(stokes.map(({ column }) => column));
    options.onWarning?.(`Read ${used}, and left out ${listColumns(unused)}. Name the fields to read others.`);
  }
  return stokes;
}
