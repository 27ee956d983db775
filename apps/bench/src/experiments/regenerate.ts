import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toSvg } from "@optisphere/plot";
import { DOCS, writeBlock } from "../page.js";
import { parseStudyOptions, type StudyOptions, usage } from "./options.js";
import type { Study } from "./part.js";

/** Runs the parts, and saves each as it ends so that an interrupted run loses little. */
export function regenerate(
  study: Study,
  { parts, quick, out }: StudyOptions,
  progress: (message: string) => void,
): void {
  const page = join(out ?? DOCS, study.page);
  const folder = join(out ?? DOCS, "figures", study.name);
  mkdirSync(folder, { recursive: true });
  if (out) writeFileSync(page, readFileSync(join(DOCS, study.page)));
  for (const { name, run } of parts) {
    const { figures, tables } = run({ quick, progress: (message) => progress(`Measuring ${name}: ${message}`) });
    for (const [file, picture] of Object.entries(figures)) {
      writeFileSync(join(folder, `${file}.svg`), toSvg(picture));
    }
    if (tables.length > 0) writeBlock(page, name, tables);
    progress(`Saved ${name}`);
  }
}

/** A study's command line. */
export function runStudy(study: Study): void {
  try {
    const options = parseStudyOptions(study, process.argv.slice(2));
    if (options.help) console.log(usage(study));
    else regenerate(study, options, console.error);
  } catch (error) {
    console.error(`${study.name}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
