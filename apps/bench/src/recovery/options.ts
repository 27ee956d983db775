import { parseArgs } from "node:util";
import type { PaperOptions } from "../paper/options.js";
import type { Part } from "../paper/parts/part.js";
import { deconvolution, denoising, inpainting } from "./pictures.js";
import { sparseSuccess, variationSuccess } from "./success.js";

const PARTS: readonly Part[] = [inpainting, denoising, deconvolution, sparseSuccess, variationSuccess];
const PART_NAMES = PARTS.map(({ name }) => name).join(", ");

export const USAGE = `Usage: npm run recovery -- [options]

Rewrites the figures in docs/figures/recovery and the tables in docs/compressed-sensing.md.

  -p, --parts A,B    Which to run (default: all) of
                     ${PART_NAMES}
  -o, --out FOLDER   Write the page and the figures there, and leave docs as it is
      --quick        Small band limits only; needs --out
  -h, --help

Example: npm run recovery -- --parts inpainting`;

function findPart(name: string): Part {
  const part = PARTS.find((candidate) => candidate.name === name);
  if (part) return part;
  throw new RangeError(`There is no part "${name}". Choose from ${PART_NAMES}.`);
}

export function parseRecoveryOptions(args: string[]): PaperOptions {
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
  return { parts: parts?.split(",").map(findPart) ?? PARTS, quick, out, help };
}
