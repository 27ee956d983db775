import type { Libsharp } from "../libsharp/peer.js";

export interface SectionContext {
  readonly bandLimits: readonly number[];
  readonly guard: number;
  readonly full: boolean;
  /** Absent if it is not installed. */
  readonly libsharp?: Libsharp;
  progress(message: string): void;
}

/** One part of the report. To add one, list it in sections/all.ts and give it a block in docs/performance.md. */
export interface Section {
  /** Its name for `--sections`. */
  readonly name: string;
  readonly title: string;
  /** Used unless `--band-limits` is given. */
  readonly bandLimits: readonly number[];
  /** Takes their place with `--full`. */
  readonly fullBandLimits?: readonly number[];
  /** Used unless `--guard` is given. The default is 0. */
  readonly guard?: number;
  /** Measures, and returns paragraphs and tables of Markdown. */
  run(context: SectionContext): string[];
}
