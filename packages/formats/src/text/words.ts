const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/**
 * The finite number that `text` spells in decimal, or undefined. Fortran's exponent, as in "1D-3", and a
 * typographic minus are taken. `Number` alone would take "" and "0x10", and `parseFloat` would take "12 m"
 * and drop the exponent of "1D-3".
 */
export function parseDecimal(text: string): number | undefined {
  return parsePlain(text) ?? parsePlain(text.replace(/[dD]/, "e").replace(/[\u2212\u2010-\u2013]/g, "-"));
}

function parsePlain(text: string): number | undefined {
  const value = DECIMAL.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** The shortest text that reads back as exactly `value`, the sign of zero included. */
export function formatNumber(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** A name that can stand on a `#` line as it is, such as a convention's. */
export const ONE_WORD = /^[\w.-]{1,64}$/;

/** "1 row" or "2 rows". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
