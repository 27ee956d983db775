import type { OptimalGridOptions } from "@optisphere/sampling";
import { type Command, Option } from "commander";
import { requireOneStandardInput } from "../io/source.js";
import { colatitudeRange, gridStep } from "./angles.js";
import { wholeNumberFrom } from "./numbers.js";

const GRID_KINDS = ["optimal", "compact", "antipodal", "gauss", "mcewen-wiaux", "driscoll-healy", "lat-lon"] as const;
const REFINEMENT_FLAGS = ["--refine", "--theta-range", "--max-iterations"];

/** The values of `--kind`. */
export type GridKind = (typeof GRID_KINDS)[number];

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
  readonly placement?: Extract<OptimalGridOptions["placement"], string>;
  readonly measure?: OptimalGridOptions["measure"];
  readonly guard?: number;
  readonly colatitudes?: string;
  readonly rotations?: string;
  readonly refine?: boolean;
  readonly thetaRange?: [number, number];
  readonly maxIterations?: number;
}

function gridOptions(): Option[] {
  return [
    new Option(
      "--kind <name>",
      "the family of grids; the default is optimal, with L² points; compact has a few more, and suits measured data",
    ).choices(GRID_KINDS),
    new Option("--samples <N>", "with --kind compact: widen the rings, to N points at most").argParser(
      wholeNumberFrom(1),
    ),
    new Option("--step <degrees>", "with --kind lat-lon: the spacing, which must divide 180").argParser(gridStep),
    new Option(
      "--registration <name>",
      "with --kind lat-lon: the centres of the cells (default), or their corners, with both poles",
    ).choices(["cell", "node"]),
    new Option(
      "--placement <name>",
      "which ring goes where: elimination (default), greedy (L ≤ 256), simple (magnifies noise as L grows), " +
        "or given (--colatitudes are in order, narrowest ring first)",
    ),
    new Option("--measure <name>", "how colatitudes are spread: uniform (default), or sin or tan (small L only)"),
    new Option("--guard <g>", "widen each ring by 2g points, to lower the noise gain").argParser(wholeNumberFrom(0)),
    new Option("--colatitudes <list|file>", "your own L colatitudes, in radians or as 30deg"),
    new Option("--rotations <list|file>", "the first longitude of each of the L rings, narrowest first"),
    new Option("--refine", "move and turn the rings to lower the noise gain (L ≤ 64)"),
    new Option("--theta-range <min,max>", "with --refine: keep to these colatitudes").argParser(colatitudeRange),
    new Option("--max-iterations <n>", "with --refine: the most steps to take").argParser(wholeNumberFrom(1)),
  ];
}

/** Gives a command the flags of {@link GridOptions}, under their own heading in the help. */
export function addGridOptions(command: Command): Command {
  for (const option of gridOptions()) command.addOption(option.helpGroup("Grid options:"));
  return command;
}

/** The grid flags that were given, as they are typed. */
export function givenGridFlags(options: GridOptions): string[] {
  return gridOptions()
    .filter((option) => options[option.attributeName() as keyof GridOptions] !== undefined)
    .map((option) => `--${option.name()}`);
}

function kindOfFlag(flag: string): GridKind {
  return GRID_KINDS.find((kind) => FLAGS_OF_KIND[kind]?.includes(flag)) ?? "optimal";
}

/** Refuses flags that would have no effect together. */
export function checkGridOptions(options: GridOptions): void {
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
