import { healpixPoints, type Points } from "@optisphere/sampling";
import { createPointTransform, evaluate, fit } from "@optisphere/sht-core";
import type { EvaluateSettings } from "../cases/evaluate-memory.js";
import { type Comparison, compare, comparisonTable, timing } from "../comparison.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { toLibsharpLayout } from "../libsharp/layout.js";
import type { PythonJob } from "../peers/python.js";
import { randomPoints, uniformValues } from "../signals.js";
import { formatFigure, formatMebibytes } from "../table.js";
import type { Section, SectionContext } from "./section.js";

/** The default accuracy of `evaluate`. ducc0 gets it for its fits too. */
const EPSILON = 1e-11;
/** The directions of a dense set of HRTFs, at lmax 35. */
const DENSE = { bandLimit: 36, count: 7100 };

const taskOf = (call: string, bandLimit: number, { theta }: Points): string =>
  `${call}, L = ${bandLimit}, ${theta.length.toLocaleString("en")} points`;

async function compareEvaluation(
  context: SectionContext,
  bandLimit: number,
  points: Points,
  { nside, isKept = false }: { nside?: number; isKept?: boolean } = {},
): Promise<Comparison> {
  const call = isKept ? "a kept `createPointTransform`" : "`evaluate`";
  const task = nside ? `${call}, L = ${bandLimit}, HEALPix nside ${nside}` : taskOf(call, bandLimit, points);
  context.progress(task);
  const coefficients = uniformValues(bandLimit ** 2);
  const calls = context.backends.map((backend) => {
    if (!isKept) return () => evaluate(coefficients, points, { real: true, backend });
    const { inverse } = createPointTransform(points, { bandLimit, real: true, backend });
    return () => inverse(coefficients);
  });
  const signal = { lmax: bandLimit - 1, alm: toLibsharpLayout(coefficients, bandLimit) };
  const job: PythonJob = nside
    ? { library: "healpy", job: "healpix", ...signal, nside }
    : { library: "ducc0", job: "evaluate", ...signal, ...points, epsilon: EPSILON };
  const [values] = calls.map((call) => call());
  return compare(task, calls.map(timing), [await context.python.peer(job, values)], context.full);
}

async function compareFit(
  context: SectionContext,
  { bandLimit, count }: EvaluateSettings,
  isDense: boolean,
): Promise<Comparison> {
  const points = randomPoints(count);
  const task = taskOf(isDense ? "dense `fit`" : "`fit`", bandLimit, points);
  context.progress(task);
  const coefficients = uniformValues(bandLimit ** 2);
  const values = evaluate(coefficients, points, { real: true });
  const options = { bandLimit, real: true, method: isDense ? "dense" : undefined } as const;
  const calls = context.backends.map((backend) => timing(() => fit(points, values, { ...options, backend })));
  const peer = await (isDense
    ? context.python.peer({ library: "numpy", job: "lstsq", rows: count, columns: bandLimit ** 2 })
    : context.python.peer(
        { library: "ducc0", job: "fit", lmax: bandLimit - 1, values, ...points, epsilon: EPSILON },
        Float64Array.from({ length: bandLimit }, (_, l) => coefficients[l * l + l]),
      ));
  return compare(task, calls, [peer], context.full);
}

/** The band limit is that of the smaller evaluation and the iterative fit. The other sizes follow from it. */
async function reportAt(bandLimit: number, context: SectionContext): Promise<string[]> {
  const count = 4 * bandLimit ** 2;
  const large = 4 * bandLimit;
  const nside = 2 ** Math.floor(Math.log2(large / 2));
  const rows = [
    await compareEvaluation(context, bandLimit, randomPoints(count)),
    await compareEvaluation(context, bandLimit, randomPoints(10 * count)),
    await compareEvaluation(context, large, randomPoints(Math.round(1e6 * (large / 512) ** 2))),
    await compareEvaluation(context, large + 1, healpixPoints(nside), { nside }),
    await compareEvaluation(context, large + 1, healpixPoints(nside), { nside, isKept: true }),
    await compareFit(context, { bandLimit, count }, false),
    await compareFit(context, bandLimit < DENSE.bandLimit ? { bandLimit, count } : DENSE, true),
  ];
  const growth = rows[1].ours.map((time, i) => formatFigure(time / rows[0].ours[i])).join(" and ");
  const [few, many] = [count, 10 * count].map((points) =>
    formatMebibytes(measureInFreshProcess<EvaluateSettings, number>("evaluate-memory", { bandLimit, count: points })),
  );
  return [
    ...comparisonTable(rows),
    `Ten times the points take ${growth} times as long, by back end. The peak memory goes from ${few} to ${many} MiB.`,
  ];
}

async function report(context: SectionContext): Promise<string[]> {
  const paragraphs: string[] = [];
  for (const bandLimit of context.bandLimits) paragraphs.push(...(await reportAt(bandLimit, context)));
  return paragraphs;
}

export const pointSection: Section = { name: "points", title: "Any points", bandLimits: [128], run: report };
