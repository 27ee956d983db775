import { parseArgs } from "node:util";
import type { Part, Study } from "./part.js";

export interface StudyOptions {
  readonly parts: readonly Part[];
  readonly quick: boolean;
  /** Absent if the docs themselves are to be rewritten. */
  readonly out?: string;
  readonly help: boolean;
}

const partNames = ({ parts }: Study): string => parts.map(({ name }) => name).join(", ");

export const usage = (study: Study): string => `Usage: npm run ${study.name} -- [options]

Rewrites the figures in docs/figures/${study.name} and the tables in docs/${study.page}.

  -p, --parts A,B    Which to run (default: all) of
                     ${partNames(study)}
  -o, --out FOLDER   Write the page and the figures there, and leave docs as it is
      --quick        Small band limits only; needs --out
  -h, --help

Example: npm run ${study.name} -- --parts ${study.parts[0].name}`;

function findPart(study: Study, name: string): Part {
  const part = study.parts.find((candidate) => candidate.name === name);
  if (part) return part;
  throw new RangeError(`There is no part "${name}". Choose from ${partNames(study)}.`);
}

export function parseStudyOptions(study: Study, args: string[]): StudyOptions {
  const { values } = parseArgs({
    args,
    options: {
      parts: { type: "string", short: "p" },
      out: { type: "string", short: "o" },
      quick: { type: "boolean", default: false },
      help: { type: "boolean", short: "h", default: false },
    },
  });
  const { parts, out, quick, help } = values;
  if (quick && !out) throw new RangeError("--quick would replace the published results. Give it a folder with --out.");
  return { parts: parts?.split(",").map((name) => findPart(study, name)) ?? study.parts, quick, out, help };
}
