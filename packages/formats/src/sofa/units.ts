import { excerpt, FormatError } from "../format-error.js";
import { radiansOf } from "../table/angle-units.js";

type Units = readonly (readonly [name: RegExp, size: number])[];

const UNITS: Readonly<Record<"degree" | "metre" | "hertz", Units>> = {
  degree: [
    [/^(deg|degrees?|°)$/, radiansOf(1)],
    [/^(rad|radians?)$/, 1],
  ],
  metre: [
    [/^(m|met(re|er)s?)$/, 1],
    [/^(cm|centimet(re|er)s?)$/, 0.01],
    [/^(mm|millimet(re|er)s?)$/, 0.001],
  ],
  hertz: [
    [/^(hz|hertz)$/, 1],
    [/^(khz|kilohertz)$/, 1000],
  ],
};

/** The size of a variable's unit in radians, metres or hertz. `standard` is SOFA's own, which holds if none is given. */
export function unitSize(variable: string, standard: keyof typeof UNITS, unit: string = standard): number {
  const known = UNITS[standard].find(([name]) => name.test(unit.toLowerCase()));
  if (known !== undefined) return known[1];
  throw new FormatError(`${variable} has the unit ${excerpt(unit)}. Expected ${standard}: correct its Units.`);
}
