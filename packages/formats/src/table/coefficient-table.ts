import type { CoefficientsDocument, Signals } from "../document.js";
import { FormatError } from "../format-error.js";
import { coefficientPlaces, type StoredRows, storedRows } from "./coefficient-places.js";
import { gatherTerms, termColumns } from "./cosines-and-sines.js";
import type { Layout } from "./layout.js";
import type { TableReadOptions } from "./options.js";
import { gatherSignals } from "./signal-columns.js";
import { fullColumn, type Table } from "./table.js";

/** Gives the rows of a coefficient table their places in full sets. */
export function coefficientTable(
  table: Table,
  layout: Layout,
  options: TableReadOptions,
): CoefficientsDocument<ArrayBuffer> {
  const [degrees, orders] = layout.keys.map(({ column }) => fullColumn(table, column));
  const convention = table.metadata.convention ?? options.convention;
  const metadata = convention === undefined ? table.metadata : { ...table.metadata, convention };
  const stored = storedRows(convention);
  // With rows for negative m, columns C and S are two signals.
  const terms = orders.every((m) => m >= 0) ? termColumns(layout.signals) : undefined;
  const wanted: StoredRows = terms ? (l, m) => m >= 0 && stored(l, m) : stored;
  const set = coefficientPlaces({ degrees, orders, lines: table.lines }, wanted, metadata);

  if (!terms) for (const column of layout.signals.columns.flat()) fullColumn(table, column);
  const signals = terms
    ? gatherTerms(table, orders, terms, set)
    : gatherSignals(table.columns, layout.signals, { places: set.places, length: set.bandLimit ** 2 });
  const document = { kind: "coefficients", ...signals, metadata: { ...metadata, bandLimit: set.bandLimit } } as const;
  checkOnlyStored(document, set.lines);
  return { ...document, lines: set.lines };
}

/** Refuses a coefficient that is not zero where its convention has no row for it. */
export function checkOnlyStored(document: CoefficientsDocument, lines?: Uint32Array): void {
  const { bandLimit, convention } = document.metadata;
  const stored = storedRows(convention);
  if (stored(1, -1)) return;
  for (let l = 0; l < bandLimit; l++) {
    for (let m = -l; m <= l; m++) {
      if (stored(l, m) || isZeroAt(document, l * l + l + m)) continue;
      throw new FormatError(
        `The convention ${convention} has no ${stored(l, 0) ? "negative orders" : "odd degrees"}, but l = ${l}, ` +
          `m = ${m} is not zero. Check the convention.`,
        { line: lines?.[l * l + l + m] },
      );
    }
  }
}

function isZeroAt({ values, complex, signals }: Signals, place: number): boolean {
  const width = complex ? 2 : 1;
  for (let i = width * place; i < values.length; i += values.length / signals) {
    if (values[i] !== 0 || values[i + width - 1] !== 0) return false;
  }
  return true;
}
