import type { Description } from "../format.js";
import { excerpt } from "../format-error.js";
import { counted } from "../text/words.js";
import { affineOf, orientationDoubt } from "./affine.js";
import { bandLimitOfVolumes, parseBasisLabel } from "./basis-label.js";
import type { NiftiHeader } from "./image.js";

const UNITS = ["", " m", " mm", " µm"];

const short = (value: number): number => Number(value.toPrecision(6));

/** A header as labelled lines. */
export function describeHeader(header: NiftiHeader): Description {
  const { version, littleEndian, dataType, geometry, volumeCount, slope, intercept, description } = header;
  const scaling = slope === 1 && intercept === 0 ? "" : `, times ${short(slope)} plus ${short(intercept)}`;
  const origin = geometry.sform.code > 0 ? "sform" : geometry.qform.code > 0 ? "qform" : "guessed";
  const rows = affineOf(geometry).map((row) => `[${row.map((entry) => Number(entry.toFixed(4))).join(", ")}]`);
  const doubt = orientationDoubt(geometry);
  return [
    ["Image", `NIfTI-${version}, ${geometry.size.join(" × ")} voxels, ${counted(volumeCount, "volume")}`],
    ["Values", `${dataType}, ${littleEndian ? "little" : "big"}-endian${scaling}`],
    ["Voxel size", `${geometry.voxelSize.map(short).join(" × ")}${UNITS[geometry.unit] ?? ""}`],
    [`Affine (${origin})`, rows.join(" ")],
    ...(doubt ? [["Orientation", doubt] as const] : []),
    ...(description ? [["Description", excerpt(description)] as const] : []),
    ["Content", contentOf(header)],
  ];
}

function contentOf({ volumeCount, description }: NiftiHeader): string {
  const label = parseBasisLabel(description);
  const bandLimit = bandLimitOfVolumes(volumeCount);
  if (bandLimit === undefined) return "one volume for each measurement; the count is not that of a set of coefficients";
  const degrees = `coefficients of even degrees to lmax ${bandLimit - 1}`;
  if (label) return `${degrees}, ${label.basis} basis, ${label.frame} frame`;
  return volumeCount === 1 ? "one volume, such as a mask" : `not stated: measurements, or ${degrees}`;
}
