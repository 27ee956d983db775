import type { NetcdfFile } from "../hdf5/netcdf-file.js";
import type { SofaReadOptions } from "./options.js";
import { readPositions, type Vector } from "./positions.js";

/** The ears or microphones, in the file's order. */
export interface Receivers {
  readonly names: readonly string[];
  readonly positions?: readonly Vector[];
}

/** Names two receivers left and right where the convention or their positions tell, and numbers any others from 0. */
export function readReceivers(
  file: NetcdfFile,
  { measurements, receivers, isHead }: { measurements: number; receivers: number; isHead: boolean },
  { onWarning }: SofaReadOptions,
): Receivers {
  const shapes = [receivers, 1].flatMap((rows) => [[1], [], [measurements]].map((rest) => [rows, 3, ...rest]));
  const stored = file.has("ReceiverPosition") ? readPositions(file, "ReceiverPosition", shapes) : undefined;
  // One row stands for every receiver.
  const positions = stored && Array.from({ length: receivers }, (_, receiver) => stored[receiver] ?? stored[0]);
  const [first = 0, second = 0] = positions?.map(([, y]) => y) ?? [];
  if (receivers !== 2 || !(isHead || first * second < 0)) {
    return { names: Array.from({ length: receivers }, (_, receiver) => `receiver${receiver}`), positions };
  }
  if (first >= second) return { names: ["left", "right"], positions };
  if (hasSwappedEars(file)) {
    onWarning?.("ReceiverPosition puts receiver 0 on the right, a known slip of the old SOFA API. It is read as left.");
    return { names: ["left", "right"], positions: positions?.toReversed() };
  }
  onWarning?.("ReceiverPosition puts receiver 0 on the right, so it is named right. Most files have the left first.");
  return { names: ["right", "left"], positions };
}

/** Up to version 1.1.0, the MATLAB API gave the ears each other's positions. The data itself has the left first. */
function hasSwappedEars(file: NetcdfFile): boolean {
  const isMatlabApi = /^ARI SOFA API/.test(file.text("APIName") ?? "");
  return isMatlabApi && /^(0\.|1\.0|1\.1(\.0)?$)/.test(file.text("APIVersion") ?? "");
}
