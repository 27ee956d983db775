import type { OptimalGridOptions } from "@optisphere/sampling";
import { type Command, Option } from "commander";
import { requireOneStandardInput } from "../io/source.js";
import { colatitudeRange } from "./angles.js";
import { wholeNumberFrom } from "./numbers.js";

const GRID_KINDS = ["optimal", "antipodal", "gauss", "mcewen-wiaux", "driscoll-healy"] as const;
const REFINEMENT_FLAGS = ["--refine", "--theta-range", "--max-iterations"];

/** The values of `--kind`. */
export type GridKind = (typeof GRID_KINDS)[number];

/** The flags that design a grid. None has a default here, so that an absent flag can be told from a given one. */
export interface GridOptions {
  readonly kind?: GridKind;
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
    new Option("--kind <name>", "the family of grids; the default is optimal, with L² points").choices(GRID_KINDS),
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

/** Refuses flags that would have no effect together. */
export function checkGridOptions(options: GridOptions): void {
  const { kind = "optimal" } = options;
  const given = givenGridFlags(options).filter((flag) => flag !== "--kind");
  const foreign = given.filter((flag) => !(kind === "antipodal" && REFINEMENT_FLAGS.includes(flag)));
  if (kind !== "optimal" && foreign.length > 0) {
    throw new Error(`--kind ${kind} does not take ${foreign.join(" or ")}. Leave that out, or use --kind optimal.`);
  }
  requireOneStandardInput({ colatitudes: options.colatitudes, rotations: options.rotations });
  if (options.measure !== undefined && options.colatitudes !== undefined) {
    throw new Error("--measure and --colatitudes both say where the rings are. Give one of them.");
  }
  const idle = given.find((flag) => REFINEMENT_FLAGS.includes(flag));
  if (idle !== undefined && !options.refine)
    throw new Error(`${idle} steers the refinement. Add --refine, or drop it.`);
}
