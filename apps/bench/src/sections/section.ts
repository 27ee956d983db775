import type { BackendChoice } from "@optisphere/sht-core";
import type { Libsharp } from "../libsharp/peer.js";
import type { Python } from "../peers/python.js";

export interface SectionContext {
  readonly bandLimits: readonly number[];
  readonly guard: number;
  readonly full: boolean;
  /** Absent if it is not installed. */
  readonly libsharp?: Libsharp;
  readonly python: Python;
  /** WebAssembly, then the native back end if it is built. */
  readonly backends: readonly BackendChoice[];
  /** Gives the README its figures, if the report is being written. */
  publishHeadline(paragraphs: string[]): void;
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
  /** Measures, and returns paragraphs and tables of Markdown. */
  run(context: SectionContext): string[] | Promise<string[]>;
}
