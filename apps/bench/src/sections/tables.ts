import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gridPoints, optimalGrid } from "@optisphere/sampling";
import type { BaselineResult, BaselineSettings } from "../cases/table-baseline.js";
import type { CommandResult } from "../cases/table-command.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { uniformValues } from "../signals.js";
import { type Column, formatMebibytes, formatTable } from "../table.js";
import { BAND_LIMIT, figureColumn } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

type Row = BaselineResult & CommandResult & { readonly bandLimit: number; readonly fileBytes: number };

const ROUNDS = 2;

const COLUMNS: readonly Column<Row>[] = [
  BAND_LIMIT,
  ["file (MiB)", ({ fileBytes }) => formatMebibytes(fileBytes)],
  figureColumn("transform (ms)", ({ transform }) => transform),
  figureColumn("plain parse (ms)", ({ parse }) => parse),
  figureColumn("command (ms)", ({ wall }) => wall),
  figureColumn("its processor time (ms)", ({ processor }) => processor),
  figureColumn("command / (transform + parse)", ({ wall, transform, parse }) => wall / (transform + parse)),
  ["peak (MiB)", ({ peakBytes }) => formatMebibytes(peakBytes)],
];

function writeSamples(path: string, bandLimit: number, guard: number): void {
  const { theta, phi } = gridPoints(optimalGrid(bandLimit, { guard }));
  const rows = Array.from(uniformValues(theta.length), (value, row) => `${theta[row]},${phi[row]},${value}\n`);
  writeFileSync(path, `theta,phi,value\n${rows.join("")}`);
}

function measureTable(folder: string, bandLimit: number, guard: number): Row {
  const path = join(folder, "samples.csv");
  writeSamples(path, bandLimit, guard);
  const rounds = Array.from({ length: ROUNDS }, () => ({
    ...measureInFreshProcess<BaselineSettings, BaselineResult>("table-baseline", { path, bandLimit, guard }),
    ...measureInFreshProcess<string[], CommandResult>("table-command", [
      "forward",
      path,
      "-o",
      join(folder, "out.csv"),
    ]),
  }));
  const least = (field: keyof (typeof rounds)[number]): number => Math.min(...rounds.map((round) => round[field]));
  return {
    bandLimit,
    fileBytes: statSync(path).size,
    transform: least("transform"),
    parse: least("parse"),
    wall: least("wall"),
    processor: least("processor"),
    peakBytes: Math.max(...rounds.map(({ peakBytes }) => peakBytes)),
  };
}

function report({ bandLimits, guard, progress }: SectionContext): string[] {
  const folder = mkdtempSync(join(tmpdir(), "optisphere-bench-"));
  try {
    const rows = bandLimits.map((bandLimit) => {
      progress(`L = ${bandLimit}`);
      return measureTable(folder, bandLimit, guard);
    });
    return [`The best of ${ROUNDS} rounds:`, formatTable(COLUMNS, rows)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const tableSection: Section = {
  name: "tables",
  title: "From a CSV file to a CSV file",
  bandLimits: [1024],
  run: report,
};
