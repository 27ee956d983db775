import type { OptimalGridOptions, Placement } from "@optisphere/sampling";
import { GRID_KINDS, type GridDesign, type GridKind } from "@optisphere/workflows/grid";
import { requireOneStandardInput } from "../io/source.js";
import type { Context, Flag, OutputSettings } from "../plugin.js";
import { readAngleList } from "./angle-list.js";
import { type BandLimitOptions, givenBandLimit } from "./band-limit.js";
import { colatitudeRange, gridStep, wholeNumberFrom } from "./values.js";

/** What `--placement` names without a plug-in. */
export const BUILT_IN_PLACEMENTS = ["elimination", "greedy", "simple", "given"] as const;
const REFINEMENT_FLAGS = ["--refine", "--theta-range", "--max-iterations"];

/** The flags that belong to one kind. All others belong to the optimal grid. */
const FLAGS_OF_KIND: Partial<Record<GridKind, readonly string[]>> = {
  compact: ["--samples"],
  "lat-lon": ["--step", "--registration"],
};

/** The flags that design a grid. None has a default here, so that an absent flag can be told from a given one. */
export interface GridOptions {
  readonly kind?: GridKind;
  readonly samples?: number;
  /** In degrees. */
  readonly step?: number;
  readonly registration?: "cell" | "node";
  readonly placement?: string;
  readonly measure?: OptimalGridOptions["measure"];
  readonly guard?: number;
  readonly colatitudes?: string;
  readonly rotations?: string;
  readonly refine?: boolean;
  readonly thetaRange?: [number, number];
  readonly maxIterations?: number;
}

/** The flags of {@link GridOptions}. */
export const GRID_FLAGS: readonly Flag[] = [
  {
    syntax: "--kind <name>",
    help: "the family of grids; the default is optimal, with L² points; compact has a few more, and suits measured data",
    choices: GRID_KINDS,
  },
  {
    syntax: "--samples <N>",
    help: "with --kind compact: widen the rings, to N points at most",
    parse: wholeNumberFrom(1),
  },
  { syntax: "--step <degrees>", help: "with --kind lat-lon: the spacing, which must divide 180", parse: gridStep },
  {
    syntax: "--registration <name>",
    help: "with --kind lat-lon: the centres of the cells (default), or their corners, with both poles",
    choices: ["cell", "node"],
  },
  {
    syntax: "--placement <name>",
    help:
      "which ring goes where: elimination (default), greedy (L ≤ 256), simple (magnifies noise as L grows), " +
      "or given (--colatitudes are in order, narrowest ring first)",
  },
  { syntax: "--measure <name>", help: "how colatitudes are spread: uniform (default), or sin or tan (small L only)" },
  { syntax: "--guard <g>", help: "widen each ring by 2g points, to lower the noise gain", parse: wholeNumberFrom(0) },
  { syntax: "--colatitudes <list|file>", help: "your own L colatitudes, in radians or as 30deg" },
  { syntax: "--rotations <list|file>", help: "the first longitude of each of the L rings, narrowest first" },
  { syntax: "--refine", help: "move and turn the rings to lower the noise gain (L ≤ 64)" },
  { syntax: "--theta-range <min,max>", help: "with --refine: keep to these colatitudes", parse: colatitudeRange },
  { syntax: "--max-iterations <n>", help: "with --refine: the most steps to take", parse: wholeNumberFrom(1) },
].map((flag) => ({ ...flag, group: "Grid options" }));

/** The grid that the flags describe, with the files that they name read. */
export async function readGridDesign(context: Context, options: GridOptions): Promise<GridDesign> {
  checkGridOptions(options);
  const { kind, samples, step, registration, measure, guard, refine, thetaRange, maxIterations } = options;
  const angles = async (flag: string, value?: string): Promise<number[] | undefined> =>
    value === undefined ? undefined : readAngleList(context, flag, value);
  return {
    ...{ kind, samples, step, registration, measure, guard, refine, thetaRange, maxIterations },
    placement: placementNamed(context.plugins.placements, options.placement),
    colatitudes: await angles("--colatitudes", options.colatitudes),
    rotations: await angles("--rotations", options.rotations),
  };
}

/** A latitude-longitude grid is written in degrees, unless a flag says otherwise. */
export function usualCoordinates({ kind }: GridOptions): OutputSettings {
  return kind === "lat-lon" ? { coordinates: "lat-lon" } : {};
}

/** Refuses the flags that design a grid beside `rival`, a flag that `gives` the points in another way. */
export function refuseGridFlags(options: GridOptions & BandLimitOptions, rival: string, gives: string): void {
  const flags = [...givenGridFlags(options), ...(givenBandLimit(options) === undefined ? [] : ["the band limit"])];
  if (flags.length > 0)
    throw new Error(`${rival} gives ${gives}. Leave out ${flags.join(" and ")}, or leave out ${rival}.`);
}

function placementNamed(added: readonly Placement[], name?: string): GridDesign["placement"] {
  const found = added.find((placement) => placement.name === name) ?? BUILT_IN_PLACEMENTS.find((own) => own === name);
  if (found !== undefined || name === undefined) return found;
  const names = [...BUILT_IN_PLACEMENTS, ...added.map((placement) => placement.name)];
  throw new Error(`--placement must be one of ${names.join(", ")}, but is ${JSON.stringify(name)}.`);
}

/** The grid flags that were given, as they are typed. */
function givenGridFlags(options: GridOptions): string[] {
  const flags = GRID_FLAGS.map(({ syntax }) => syntax.split(" ")[0]);
  return flags.filter((flag) => options[valueName(flag) as keyof GridOptions] !== undefined);
}

function valueName(flag: string): string {
  return flag.slice(2).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

function kindOfFlag(flag: string): GridKind {
  return GRID_KINDS.find((kind) => FLAGS_OF_KIND[kind]?.includes(flag)) ?? "optimal";
}

/** Refuses flags that would have no effect together. */
function checkGridOptions(options: GridOptions): void {
  const { kind = "optimal" } = options;
  const given = givenGridFlags(options).filter((flag) => flag !== "--kind");
  const foreign = given.filter(
    (flag) => kindOfFlag(flag) !== kind && !(kind === "antipodal" && REFINEMENT_FLAGS.includes(flag)),
  );
  if (foreign.length > 0) {
    const owner = kindOfFlag(foreign[0]);
    const flags = foreign.filter((flag) => kindOfFlag(flag) === owner).join(" or ");
    const subject = options.kind === undefined ? "The default grid" : `--kind ${kind}`;
    throw new Error(`${subject} does not take ${flags}. Leave that out, or use --kind ${owner}.`);
  }
  requireOneStandardInput({ colatitudes: options.colatitudes, rotations: options.rotations });
  if (options.measure !== undefined && options.colatitudes !== undefined) {
    throw new Error("--measure and --colatitudes both say where the rings are. Give one of them.");
  }
  const idle = given.find((flag) => REFINEMENT_FLAGS.includes(flag));
  if (idle !== undefined && !options.refine)
    throw new Error(`${idle} steers the refinement. Add --refine, or drop it.`);
}
