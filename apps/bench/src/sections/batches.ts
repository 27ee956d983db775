import { antipodalGrid, sampleCount } from "@optisphere/sampling";
import { createTransform, type Transform } from "@optisphere/sht-core";
import { type Comparison, compare, comparisonTable, timing } from "../comparison.js";
import { uniformValues } from "../signals.js";
import type { Section, SectionContext } from "./section.js";

/** A diffusion MRI scan. */
const BAND_LIMIT = 9;
const signals = 200_000;

async function report({ backends, python, progress }: SectionContext): Promise<string[]> {
  const grid = antipodalGrid(BAND_LIMIT);
  const size = sampleCount(grid);
  const transforms = backends.map((backend) => createTransform(grid, { real: true, backend }));
  const samples = uniformValues(signals * size);
  const coefficients = transforms[0].forward(samples, { signals });
  const tasks: [task: string, reuse: boolean, call: (transform: Transform) => unknown][] = [
    ["forward into `out`", true, ({ forward }) => forward(samples, { signals, out: coefficients })],
    ["inverse into `out`", true, ({ inverse }) => inverse(coefficients, { signals, out: samples })],
    ["forward into a new array", false, ({ forward }) => forward(samples, { signals })],
  ];
  const rows: Comparison[] = [];
  for (const [task, reuse, call] of tasks) {
    progress(task);
    const peer = await python.peer({ library: "numpy", job: "product", rows: signals, columns: size, reuse });
    const calls = transforms.map((transform) => timing(() => call(transform)));
    rows.push(await compare(task, calls, [peer], false));
  }
  const subject = `${signals.toLocaleString("en")} real signals on \`antipodalGrid(${BAND_LIMIT})\`, checks and copies included`;
  return [`${subject}. NumPy multiplies as many rows by a matrix of ${size} × ${size}.`, ...comparisonTable(rows)];
}

export const batchSection: Section = { name: "batches", title: "Many small signals", bandLimits: [], run: report };
