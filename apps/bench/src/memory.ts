import { existsSync, readFileSync } from "node:fs";

const STATUS = "/proc/self/status";

/** The most resident memory that this process has held, in bytes. */
export function peakBytes(): number {
  // On Linux maxRSS starts from the parent's size, which survives exec; VmHWM does not.
  const ownPeak = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1] : undefined;
  return 1024 * Number(ownPeak ?? process.resourceUsage().maxRSS);
}
