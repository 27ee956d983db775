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

function stokesName({ name }: Column): string | undefined {
  const bare = name.toUpperCase().replace(/[^A-Z0-9]/g, "");
  return Object.entries(STOKES_NAMES).find(([, pattern]) => pattern.test(bare))?.[0];
}

export function listColumns(columns: readonly Column[]): string {
  const names = columns.slice(0, 12).map(({ name }) => name);
  return names.join(", ") + (columns.length > names.length ? ", …" : "");
}

function askedFields(columns: readonly Column[], asked: readonly string[]): MapField[] {
  const fields = asked.map((entry) => {
    const [, name, wanted] = /^(?:([^=]+)=)?(.*)$/s.exec(entry) ?? [];
    const column = columns.find((other) => other.name.toUpperCase() === wanted.toUpperCase());
    if (column) return { column, name: name ?? stokesName(column) ?? column.name };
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

function stokesFields(header: Header, columns: readonly Column[]): MapField[] {
  const named = Object.keys(STOKES_NAMES).flatMap((name) => {
    const column = columns.find((other) => stokesName(other) === name);
    return column ? [{ column, name }] : [];
  });
  const isByPlace = header.word("POLAR") === "T" && columns.length >= 3 && named.every(({ name }) => name === "T");
  return isByPlace ? ["T", "Q", "U"].map((name, k) => ({ column: columns[k], name })) : named;
}

/** The columns asked for, or else the Stokes parameters without the hit counts and covariances, or else all. */
export function chooseFields(header: Header, columns: readonly Column[], options: FitsReadOptions): MapField[] {
  if (options.fields?.length) return askedFields(columns, options.fields);
  const areScalars = header.text("SPIN") === "0";
  const stokes = areScalars ? [] : stokesFields(header, columns);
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
