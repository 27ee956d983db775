import type { StageResult, StageSettings } from "../cases/stages.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { type Column, formatFigure, formatTable } from "../table.js";
import { BAND_LIMIT, figureColumn } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

interface StageRow extends StageResult {
  readonly fused?: StageResult;
}

const CASE: readonly Column<StageRow>[] = [BAND_LIMIT, ["operation", ({ operation }) => operation]];
const share = ({ rate, peak }: StageResult): string => `${((100 * rate) / peak).toFixed(0)}%`;

const STAGE_COLUMNS: readonly Column<StageRow>[] = [
  ...CASE,
  figureColumn("ring FFTs", ({ ringFfts }) => ringFfts),
  figureColumn("completion", ({ completion }) => completion),
  figureColumn("resampling", ({ resampling }) => resampling),
  figureColumn("Legendre", ({ legendre }) => legendre),
  figureColumn("other", ({ other }) => other),
];

const PEAK_COLUMNS: readonly Column<StageRow>[] = [
  ...CASE,
  figureColumn("kernel (GFLOP/s)", ({ rate }) => rate / 1e9),
  figureColumn("peak (GFLOP/s)", ({ peak }) => peak / 1e9),
  ["share", share],
];

const FUSED_COLUMNS: readonly Column<StageRow>[] = [
  ...CASE,
  ["Legendre, fused ÷ plain", ({ legendre, fused }) => fused && formatFigure(fused.legendre / legendre)],
  ["all stages, fused ÷ plain", ({ total, fused }) => fused && formatFigure(fused.total / total)],
  ["fused peak (GFLOP/s)", ({ fused }) => fused && formatFigure(fused.peak / 1e9)],
];

function report({ bandLimits, guard, progress }: SectionContext): string[] {
  const rows = bandLimits.flatMap((bandLimit): StageRow[] => {
    progress(`L = ${bandLimit}`);
    const results = measureInFreshProcess<StageSettings, StageResult[]>("stages", { bandLimit, guard });
    return results
      .filter(({ build }) => build === "plain")
      .map((plain) => ({
        ...plain,
        fused: results.find(({ build, operation }) => build === "fused" && operation === plain.operation),
      }));
  });
  return [
    "Milliseconds for a real signal, without fused multiply-add. Checks and copies are left out:",
    formatTable(STAGE_COLUMNS, rows),
    "The Legendre kernel against the peak, a loop of nothing but f64x2 multiplications and additions in registers:",
    formatTable(PEAK_COLUMNS, rows),
    ...(rows.some(({ fused }) => fused)
      ? ["Times with fused multiply-add. A ratio below 1 means that it is faster:", formatTable(FUSED_COLUMNS, rows)]
      : ["This version of Node has no fused multiply-add."]),
  ];
}

export const stageSection: Section = {
  name: "stages",
  title: "Time by stage",
  bandLimits: [1024],
  run: report,
};
