import type { Operation } from "./engine/stages.js";

/** A computation that asks for transforms, so that one thread or many can serve it. Answers hold until the next ask. */
export type Asking<Result> = Generator<[operation: Operation, input: Float64Array], Result, Float64Array>;
