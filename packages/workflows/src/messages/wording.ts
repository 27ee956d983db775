import type { Notice } from "./notice.js";

/** How messages name the things that a user can change. By default they name this package's options and functions. */
export interface Wording {
  /** An option, with a value if the message suggests one. `lmax` stands for a band limit that is one higher. */
  option(name: string, value?: string | number): string;
  /** A task that the message speaks of, such as `forward`. The task of `designGrid` is `grid`, and of `designPoints` `design`. */
  task(name: string): string;
  /** A task that the user should run, with these options. */
  call(name: string, settings?: Readonly<Record<string, string | number>>): string;
  /** What follows from a failure, as in "It did not converge, so …". */
  readonly noResult: string;
}

/** Who hears of the work, and in what words. */
export interface Voice {
  /** Told of something that does not stop the work, but bears on whether to trust its result. */
  readonly onWarning?: (warning: Notice) => void;
  /** Told how the work went. */
  readonly onNote?: (note: Notice) => void;
  readonly wording?: Wording;
}

function option(name: string, value?: string | number): string {
  if (name === "lmax") return option("bandLimit", value === undefined ? value : Number(value) + 1);
  return value === undefined ? `\`${name}\`` : `\`${name}: ${JSON.stringify(value)}\``;
}

/** The function that does a task. */
export function functionOf(task: string): string {
  return { grid: "designGrid", design: "designPoints", "hrtf upsample": "upsampleHrtf" }[task] ?? task;
}

function task(name: string): string {
  return `\`${functionOf(name)}\``;
}

const LIBRARY_WORDING: Wording = {
  option,
  task,
  call(name: string, settings: Readonly<Record<string, string | number>> = {}): string {
    const options = Object.entries(settings).map(([key, value]) => option(key, value));
    return options.length > 0 ? `${task(name)} with ${options.join(", ")}` : task(name);
  },
  noResult: "there is no result",
};

/** The wording in force. Its functions may be taken off it. */
export function wordsOf({ wording = LIBRARY_WORDING }: Voice): Wording {
  return {
    option: wording.option.bind(wording),
    task: wording.task.bind(wording),
    call: wording.call.bind(wording),
    noResult: wording.noResult,
  };
}
