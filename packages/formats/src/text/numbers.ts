const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/**
 * The finite number that `text` spells in decimal, or undefined.
 * `Number` alone would take "" and "0x10", and `parseFloat` would take "12 m" and drop the exponent of "1D-3".
 */
export function parseDecimal(text: string): number | undefined {
  if (!DECIMAL.test(text)) return undefined;
  const value = Number(text);
  return Number.isFinite(value) ? value : undefined;
}

/** The shortest text that reads back as exactly `value`, the sign of zero included. */
export function formatNumber(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}
