import type { Wording } from "@optisphere/workflows";
import { formatFigure } from "@optisphere/workflows/documents/engine";
import { flagFor } from "../errors.js";
import type { Context, Progress, SharedOptions } from "../plugin.js";
import { withProgressBar } from "./progress-bar.js";

/** A refinement's progress goes line by line, as it may go to a log, so it is kept to about this many lines. */
const REFINEMENT_LINES = 10;

function formatDegrees(radians: number): number {
  return Number(((radians / Math.PI) * 180).toPrecision(6));
}

function option(name: string, value?: unknown): string {
  const flag = name === "column" ? "--signal" : flagFor(name);
  if (name === "tolerance" && typeof value === "number") return `${flag} ${formatDegrees(value)}deg`;
  return value === undefined ? flag : `${flag} ${value}`;
}

/** Makes the libraries' advice name flags and commands. */
export const WORDING: Wording = {
  option,
  task: (name) => `"${name}"`,
  call(name, settings = {}) {
    const words = Object.entries(settings).map(([key, value]) =>
      name === "grid" && key === "bandLimit" ? value : option(key, value),
    );
    return `"${["optisphere", name, ...words].join(" ")}"`;
  },
  noResult: "nothing was written",
};

/** A word as a shell needs it. */
function shellWord(value: unknown): string {
  const text = String(value);
  return /^[\w./,:=+@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A reader's warning, with the option that it ends by naming turned into a flag that can be pasted. */
export function withFlag(warning: string): string {
  return warning.replace(
    /, set `(\w+)(?:: ([^`]*))?`\.$/,
    (_, name: string, value?: string) =>
      `, pass ${option(name === "normalization" ? "fromNormalization" : name, value && shellWord(value))}`,
  );
}

/** As {@link WORDING}, but advice to fit or estimate names `file`, the flags that it was read with, and these `settings`. */
export function wordingFor({ files, givenFileFlags }: Context, file: string, settings: object): Wording {
  const reading = Object.entries(files).filter(([name]) => givenFileFlags.get(name)?.reads);
  const flags = [...reading, ...Object.entries(settings)]
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => option(name, value === true ? undefined : shellWord(value)));
  const whole = (name: string): string =>
    name === "estimate" || name === "fit" ? [name, shellWord(file), ...flags].join(" ") : name;
  return { ...WORDING, call: (name, more) => WORDING.call(whole(name), more) };
}

/** What {@link Context.compute} does. */
export function compute<Result>(
  { io, backend, note, warn }: Context,
  work: (shared: SharedOptions) => Promise<Result>,
): Promise<Result> {
  return withProgressBar(io.stderr, (bar) => {
    const onProgress = ({ stage, fraction, step, steps, noiseGain }: Progress): void => {
      if (step === undefined || steps === undefined || noiseGain === undefined) bar.show(stage, fraction);
      else if (step <= 1 || step >= steps || step % Math.ceil(steps / REFINEMENT_LINES) === 0) {
        note(`${stage}: step ${step} of ${steps}, noise gain about ${formatFigure(noiseGain)}`);
      }
    };
    return work({
      backend,
      wording: WORDING,
      onProgress,
      onNote: ({ message }) => note(message),
      onWarning: ({ message }) => warn(message),
    });
  });
}
