// The library's messages, in the words of the page's controls.
import { FormatError } from "@optisphere/formats";
import { type Notice, type Progress, type Wording, WorkflowError } from "@optisphere/workflows";
import { READ_LABELS } from "../labels.js";
import type { Failure, Job, OnProgress } from "../protocol.js";

const CONTROLS: Record<string, string> = { ...READ_LABELS, bandLimit: "Band limit", from: READ_LABELS.convention };
const METHODS: Record<string, string> = { forward: "Transform", fit: "Fit", estimate: "Estimate", recover: "Recovery" };
/** Stands for an option that the page lacks. Advice that holds it is not passed on. */
const ABSENT = "a setting of the command line";

function option(name: string, value?: string | number): string {
  if (name === "lmax") return option("bandLimit", value === undefined ? value : Number(value) + 1);
  if (name === "tolerance") {
    return `“Tolerance”${value === undefined ? "" : ` ${Number(((Number(value) * 180) / Math.PI).toPrecision(3))}°`}`;
  }
  return name in CONTROLS ? `“${CONTROLS[name]}”${value === undefined ? "" : ` ${value}`}` : ABSENT;
}

function task(name: string): string {
  if (name === "grid" || name === "design") return "“Plan a measurement”";
  return name in METHODS ? `the method “${METHODS[name]}”` : ABSENT;
}

export const wording: Wording = { option, task, call: task, noResult: "there is no result" };

const OWN_ADVICE: Partial<Record<Notice["code"], string>> = {
  underdetermined: "Choose the method “Estimate”, or lower “Band limit”.",
  "not-converged": "Choose another method, or lower “Band limit”.",
  "ill-conditioned": "Choose the method “Estimate”.",
  "noise-gain": "The method “Estimate” is steadier.",
  "missing-values": "The method “Estimate” skips them.",
  inconsistent: "Raise the band limit.",
};

/** The recogniser of grids and the estimate take no wording, and the page cannot state a spectrum or a noise. */
function inPageWords(text: string): string {
  return text
    .replace(/\buse fit\b/, `use ${task("fit")}`)
    .replace(/ State (?:it if you know it|a larger noise)\.|, (?:or state|and check any weights,) .*noise[^.]*/, "");
}

/** A finding, with advice that can be followed on the page. */
export function textOf({ code, finding, advice }: Notice): string {
  const usable = advice?.includes(ABSENT) ? OWN_ADVICE[code] : advice;
  const found = inPageWords(finding);
  return usable ? `${found} ${usable}` : found;
}

/** A reader's message, which names read options in backticks. */
export function withControls(message: string): string {
  return message.replace(/`(\w+)(?:: ([^`]*))?`/g, (whole, name: string, value?: string) =>
    name in READ_LABELS ? `“${READ_LABELS[name]}”${value === undefined ? "" : ` to ${value}`}` : whole,
  );
}

const SINGULAR = "The grid's noise gain is above 1e8, so the coefficients would be unreliable.";

function readingAdvice(setting = ""): string {
  if (setting === "columns") return " Say what each holds under “Columns”.";
  return setting in READ_LABELS ? ` Set “${READ_LABELS[setting]}” under “How to read the file”.` : "";
}

export function failureOf(error: unknown, job: Job["kind"]): Failure {
  if (error instanceof FormatError) {
    const setting = error.setting?.[0];
    return { message: withControls(error.message) + readingAdvice(setting), setting };
  }
  if (!(error instanceof WorkflowError))
    return { message: inPageWords(error instanceof Error ? error.message : String(error)) };
  if (error.code === "ill-conditioned" && job !== "analysis") {
    const advice =
      job === "plan"
        ? "Widen the elevations, lower the band limit, or take free points."
        : "Use the elimination placement, a wider guard or a lower band limit. The compact grid keeps the noise gain low.";
    return { message: `${SINGULAR} ${advice}` };
  }
  return { message: textOf(error), setting: error.code === "convention" ? "convention" : undefined };
}

const STAGES: Partial<Record<Progress["stage"], string>> = {
  fit: "Fitting",
  estimate: "Estimating",
  evaluate: "Mapping the error",
  refining: "Moving the rings",
  placing: "Placing the rings",
  designing: "Placing the points",
  noise: "Measuring the noise gain",
};

/** Passes a workflow's progress on to the page. */
export function following(onProgress: OnProgress): (progress: Progress) => void {
  let last = "";
  return ({ stage, step, fraction }): void => {
    const text = stage === "recover" ? `Recovering, iteration ${step}` : (STAGES[stage] ?? "Finding the coefficients");
    // Some stages report thousands of times.
    const state = `${text} ${fraction.toFixed(2)}`;
    if (state !== last) onProgress({ stage: text, fraction });
    last = state;
  };
}
