import type { Picture } from "@optisphere/plot";

export interface PartContext {
  /** Small band limits only, to check that everything runs. */
  readonly quick: boolean;
  progress(message: string): void;
}

export interface PartResult {
  /** By file name, without the extension. */
  readonly figures: Readonly<Record<string, Picture>>;
  /** Markdown for the page, between the part's markers. */
  readonly tables: readonly string[];
}

/** One experiment. To add one, list it in its study and give the page its markers. */
export interface Part {
  /** Its name for `--parts` and in the page's markers. */
  readonly name: string;
  run(context: PartContext): PartResult;
}

/** The experiments behind one docs page. */
export interface Study {
  /** The npm script that runs it, and the folder of its figures. */
  readonly name: string;
  readonly page: string;
  readonly parts: readonly Part[];
}

/** At this width the lettering is still legible when the whole picture fits a phone. */
export const FIGURE_WIDTH = 500;
export const BAND_LIMIT_AXIS = { label: "Band limit L", scale: "log2" } as const;

/** The powers of two from `first` to `last`. */
export function doublings(first: number, last: number): number[] {
  return Array.from({ length: Math.log2(last / first) + 1 }, (_, step) => first * 2 ** step);
}
