import { compactGrid, type Grid, gaussGrid, optimalGrid, sampleCount } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { BACKEND_NAMES, type Comparison, compare, comparisonTable, type Peer, timing } from "../comparison.js";
import { toLibsharpLayout } from "../libsharp/layout.js";
import { largestDifference, uniformValues } from "../signals.js";
import { type Column, formatFigure, formatTable } from "../table.js";
import type { Section, SectionContext } from "./section.js";

const GRIDS = { compact: compactGrid, "L²": optimalGrid, Gauss: gaussGrid };
/** Only the compact grid is timed at every size. The others take the last size up to this one. */
const COMMON_BAND_LIMIT = 1024;

interface RingCase {
  readonly kind: keyof typeof GRIDS;
  readonly bandLimit: number;
  readonly signal?: "complex" | "spin 2";
}

interface RingResult extends RingCase {
  readonly grid: Grid;
  readonly inverse: Comparison;
  readonly forward: Comparison;
  /** Of a round trip, on the worse back end. */
  readonly error: number;
}

async function measure(given: RingCase, context: SectionContext): Promise<RingResult> {
  const { kind, bandLimit, signal } = given;
  const { backends, libsharp, python, full } = context;
  const task = `${signal ?? kind}, L = ${bandLimit}`;
  context.progress(task);
  const spin = signal === "spin 2" ? 2 : 0;
  const grid = spin ? compactGrid(bandLimit, { spin }) : GRIDS[kind](bandLimit);
  const coefficients = uniformValues((signal ? 2 : 1) * bandLimit ** 2).fill(0, 0, 2 * spin ** 2);
  const ours = backends.map((backend) => {
    const transform = createTransform(grid, { real: !signal, spin, backend, allowIllConditioned: true });
    const samples = transform.inverse(coefficients);
    return { transform, inverse: samples, forward: transform.forward(samples) };
  });
  const error = Math.max(...ours.map(({ forward }) => largestDifference(forward, coefficients)));
  const fields = (spin ? [1, 2] : [1]).map((seed) => uniformValues(bandLimit ** 2, seed));
  // libsharp has no complex scalar signals.
  const jobs = signal === "complex" ? undefined : await libsharp?.start(grid, fields, spin);
  const compareOne = async (operation: "inverse" | "forward"): Promise<Comparison> => {
    const forward = operation === "forward";
    const peers: Peer[] = [];
    if (jobs && kind === "L²") peers.push({ name: "libsharp, same rings", run: jobs.ringSynthesis });
    else if (jobs) peers.push({ name: "libsharp, Gauss", run: forward ? jobs.gaussAnalysis : jobs.gaussSynthesis });
    if (kind === "Gauss") {
      const alm = toLibsharpLayout(coefficients, bandLimit);
      peers.push(await python.peer({ library: "ducc0", job: "gauss", lmax: bandLimit - 1, alm, forward }));
    }
    const calls = ours.map((side) =>
      timing(() => side.transform[operation](forward ? side.inverse : coefficients, { out: side[operation] })),
    );
    return compare(`${task}, ${operation}`, calls, peers, full);
  };
  try {
    return { ...given, grid, error, inverse: await compareOne("inverse"), forward: await compareOne("forward") };
  } finally {
    jobs?.close();
    for (const { transform } of ours) transform.dispose();
  }
}

async function measureAll(cases: readonly RingCase[], context: SectionContext): Promise<RingResult[]> {
  const results: RingResult[] = [];
  for (const each of cases) results.push(await measure(each, context));
  return results;
}

function tablesOf(results: readonly RingResult[]): string[] {
  const errors = results.map(({ kind, signal, bandLimit, error }) => {
    return `${error.toExponential(1)} (${signal ?? kind}, ${bandLimit})`;
  });
  return [
    ...comparisonTable(results.flatMap(({ inverse, forward }) => [inverse, forward])),
    `Round-trip errors: ${errors.join(", ")}.`,
  ];
}

/** The README's table, with a column for each band limit. */
function headline(results: readonly RingResult[]): string[] {
  const both = (time: (of: Comparison) => number | undefined) => (result: RingResult) => {
    const times = [result.inverse, result.forward].flatMap((of) => time(of) ?? []);
    return times.map(formatFigure).join("; ") || undefined;
  };
  const rows: Column<RingResult>[] = [
    ["Samples", ({ grid }) => sampleCount(grid).toLocaleString("en")],
    ["Samples of a Gauss-Legendre grid", ({ bandLimit }) => sampleCount(gaussGrid(bandLimit)).toLocaleString("en")],
    ["Largest round-trip error", ({ error }) => error.toExponential(1)],
    ...BACKEND_NAMES.map(
      (name, i): Column<RingResult> => [`Inverse; forward, ${name} (ms)`, both(({ ours }) => ours[i])],
    ),
    ["libsharp on its Gauss grid (ms)", both(({ peers }) => peers[0]?.time)],
  ];
  const columns = results.map(
    (result): Column<Column<RingResult>> => [`L = ${result.bandLimit}`, ([, cell]) => cell(result)],
  );
  return [formatTable([["", ([heading]) => heading], ...columns], rows)];
}

async function reportReal(context: SectionContext): Promise<string[]> {
  const { bandLimits } = context;
  const bandLimit = bandLimits.findLast((size) => size <= COMMON_BAND_LIMIT) ?? bandLimits[0];
  const compact = await measureAll(
    bandLimits.map((size) => ({ kind: "compact", bandLimit: size })),
    context,
  );
  context.publishHeadline(headline(compact));
  const others = (["L²", "Gauss"] as const).map((kind) => ({ kind, bandLimit }));
  return tablesOf([...compact, ...(await measureAll(others, context))]);
}

async function reportSpin(context: SectionContext): Promise<string[]> {
  const cases = context.bandLimits.flatMap((bandLimit) =>
    (["complex", "spin 2"] as const).map((signal): RingCase => ({ kind: "compact", bandLimit, signal })),
  );
  return tablesOf(await measureAll(cases, context));
}

export const realSection: Section = {
  name: "real",
  title: "A real signal on one thread",
  bandLimits: [256, 1024],
  fullBandLimits: [64, 256, 1024, 2048],
  run: reportReal,
};

export const spinSection: Section = {
  name: "spin",
  title: "Complex and spin fields",
  bandLimits: [1024],
  run: reportSpin,
};
