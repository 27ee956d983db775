import type { CoefficientsDocument } from "../document.js";
import type { ByteChunks, Format, ReadOptions } from "../format.js";

/** A format that can be told from its content, and that holds only coefficients. */
export type ModelFormat = Omit<Format, "read"> &
  Required<Pick<Format, "detect">> & {
    /** Reads the model's coefficients. */
    read(source: ByteChunks, options?: ReadOptions): Promise<CoefficientsDocument>;
  };
