import type { Input } from "./input.js";

/** A signal that is one receiver's response at one frequency. */
export interface Bin {
  readonly receiver: string;
  readonly hertz: number;
  /** Its place among the document's signals. */
  readonly index: number;
}

type Table = Input<"samples" | "coefficients">;

const BIN_NAME = /^(.+)_(\d+(?:\.\d+)?(?:e[+-]?\d+)?)Hz$/;
const EAR_NAME = /^(?:left|right)_(?:t\d+|.+Hz)$/;

/** The signals that are named as a SOFA file's are, such as `left_1000Hz`, from the lowest frequency. */
export function binsOf({ names = [] }: Table): Bin[] {
  return names
    .flatMap((name, index) => {
      const [, receiver, hertz] = BIN_NAME.exec(name) ?? [];
      return receiver === undefined ? [] : [{ receiver, hertz: Number(hertz), index }];
    })
    .sort((a, b) => a.hertz - b.hertz);
}

/** Whether the signals are the responses of ears, at more than one frequency or tap. */
export function isHrtf({ names = [] }: Table): boolean {
  return names.length > 2 && names.every((name) => EAR_NAME.test(name));
}
