/** What a message is about, for a program to act on. Later versions may add codes. */
export type NoticeCode =
  | "band-limit"
  | "convention"
  | "coordinates"
  | "estimate"
  | "fit"
  | "frame"
  | "gap"
  | "grid"
  | "ill-conditioned"
  | "inconsistent"
  | "missing-values"
  | "model"
  | "noise-gain"
  | "not-converged"
  | "overshoot"
  | "recovery"
  | "signals"
  | "spectrum"
  | "spin"
  | "underdetermined"
  | "weights";

/** A message in parts, so that an app can keep the finding and give advice of its own. */
export interface Notice {
  readonly code: NoticeCode;
  /** The finding, then the advice. */
  readonly message: string;
  /** What was found. */
  readonly finding: string;
  /** What to do about it. */
  readonly advice?: string;
}

/** A notice from its parts. */
export function notice(code: NoticeCode, finding: string, advice?: string): Notice {
  return { code, message: advice ? `${finding} ${advice}` : finding, finding, advice };
}

/** Why a workflow refused its data or its settings. */
export class WorkflowError extends Error implements Notice {
  override readonly name = "WorkflowError";
  readonly code: NoticeCode;
  readonly finding: string;
  readonly advice?: string;

  constructor(code: NoticeCode, finding: string, advice?: string, options?: ErrorOptions) {
    super(notice(code, finding, advice).message, options);
    this.code = code;
    this.finding = finding;
    this.advice = advice;
  }
}

/** Something that may say where it came from. */
export interface Sourced {
  /** What messages call it, such as the name of its file. */
  readonly source?: string;
}

/** `text` after its source, if that is known. */
export function located({ source }: Sourced, text: string): string {
  return source === undefined ? text : `${source}: ${text}`;
}

/** `cause` again, with its source put first. An abort stays as it is, so that its caller knows it. */
export function errorAt(place: Sourced, cause: unknown, signal?: AbortSignal): unknown {
  if (place.source === undefined || !(cause instanceof Error) || cause === signal?.reason) return cause;
  return cause instanceof WorkflowError
    ? new WorkflowError(cause.code, located(place, cause.finding), cause.advice, { cause })
    : new Error(located(place, cause.message), { cause });
}

/** Runs `work`, and puts the source before its errors. */
export async function within<Result>(
  place: Sourced,
  { signal }: { readonly signal?: AbortSignal },
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw errorAt(place, error, signal);
  }
}
