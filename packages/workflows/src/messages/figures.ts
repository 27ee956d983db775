/** A measured figure to three digits, or to two with an exponent from 1000 on. */
export function formatFigure(value: number): string {
  if (!Number.isFinite(value)) return "too large to measure";
  return value >= 999.5 ? value.toExponential(1) : value.toPrecision(3);
}

/** A share in per cent, to three digits, or to two with an exponent if it is tiny. */
export function formatPercent(share: number): string {
  const percent = 100 * share;
  return `${percent > 0 && percent < 1e-3 ? percent.toExponential(1) : Number(percent.toPrecision(3))}%`;
}

/** An angle for a person to read. */
export function formatDegrees(radians: number): string {
  return `${Number(((radians * 180) / Math.PI).toPrecision(3))}°`;
}

/** "1 point" or "2 points". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
