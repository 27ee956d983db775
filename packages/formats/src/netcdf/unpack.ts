// Missing and packed values, after sections 2.5.1 and 8.1 of the CF conventions.
import { excerpt, FormatError } from "../format-error.js";
import { isMissing } from "../signals.js";
import type { NumberType, Variable } from "./dataset.js";

/** What netCDF leaves where nothing was written. Bytes have no such value. */
function defaultFill({ kind, bytes }: NumberType): number[] {
  if (kind === "float") return [15 * 2 ** 119];
  return bytes === 1 ? [] : [kind === "signed" ? 1 - 2 ** (8 * bytes - 1) : 2 ** (8 * bytes) - 1];
}

function factor(variable: Variable, attribute: string, absent: number): number {
  const values = variable.numbers(attribute)?.values ?? [Number(variable.text(attribute) ?? absent)];
  if (values.length === 1 && Number.isFinite(values[0]) && (absent === 0 || values[0] !== 0)) return values[0];
  throw new FormatError(
    `The ${attribute} of ${excerpt(variable.name)} is ${excerpt(values.join())}, which unpacks nothing.`,
  );
}

/** A box of a variable in its own units, with NaN where a value is missing. */
export function readUnpacked(variable: Variable, start: readonly number[], count: readonly number[]): Float64Array {
  const { type, name } = variable;
  const [scale, offset] = [factor(variable, "scale_factor", 1), factor(variable, "add_offset", 0)];
  const wrap = type.kind === "signed" && variable.text("_Unsigned") === "true" ? 2 ** (8 * type.bytes) : 0;
  const isSingle = type.kind === "float" && type.bytes === 4;
  const asStored = (value: number): number => (isSingle ? Math.fround(value) : value < 0 ? value + wrap : value);
  const stated = (attribute: string): readonly number[] | undefined => {
    const text = variable.text(attribute);
    return text === undefined ? variable.numbers(attribute)?.values : [Number(text)];
  };
  const fills = [...(stated("_FillValue") ?? defaultFill(type)), ...(stated("missing_value") ?? [])].map(asStored);
  const range = variable.numbers("valid_range");
  const limits = [range ?? variable.numbers("valid_min"), range ?? variable.numbers("valid_max")];
  // Some archives give the range of packed integers in unpacked units, and show it by its type.
  const areUnpacked = type.kind !== "float" && limits.some((limit) => limit?.type.kind === "float");
  const bounds = limits.map((bound, end) => {
    const value = bound?.values[range ? end : 0];
    if (value === undefined) return (end === 0) === (areUnpacked || scale > 0) ? -Infinity : Infinity;
    if (areUnpacked) return value + ((end - 0.5) * Math.abs(scale)) / 2;
    return asStored(value) * scale + offset;
  });
  const [least, most] = [Math.min(...bounds), Math.max(...bounds)];

  const values = variable.read(start, count);
  for (let i = 0; i < values.length; i++) {
    const stored = values[i] < 0 ? values[i] + wrap : values[i];
    const value = stored * scale + offset;
    values[i] = value < least || value > most || isMissing(value) || fills.includes(stored) ? Number.NaN : value;
    if (Math.abs(values[i]) === Infinity) {
      throw new FormatError(
        `${excerpt(name)} holds ${value}. Expected a number, or a fill value where one is missing.`,
      );
    }
  }
  return values;
}

/** All of a variable, unpacked. Check its size first. */
export function readWhole(variable: Variable): Float64Array {
  return readUnpacked(
    variable,
    variable.shape.map(() => 0),
    variable.shape,
  );
}
