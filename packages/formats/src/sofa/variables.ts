import { FormatError } from "../format-error.js";
import type { NetcdfFile } from "./netcdf/netcdf-file.js";

/** A small variable whose shape must be one of `shapes` and whose numbers must be finite. */
export function readVariable(file: NetcdfFile, name: string, shapes: readonly (readonly number[])[]): Float64Array {
  const shape = file.shape(name).join(" × ");
  const allowed = new Set(shapes.map((one) => one.join(" × ")));
  if (!allowed.has(shape)) {
    throw new FormatError(`${name} has shape ${shape || "()"}. Expected ${[...allowed].filter(Boolean).join(" or ")}.`);
  }
  const values = file.numbers(name);
  const index = values.findIndex((value) => !Number.isFinite(value));
  if (index >= 0) throw new FormatError(`${name} is ${values[index]} at index ${index}. Expected a finite number.`);
  return values;
}
