import { createRequire } from "node:module";
import { Command } from "commander";
import { convertCommand } from "./commands/convert.js";
import { demoCommand } from "./commands/demo.js";
import { evaluateCommand } from "./commands/evaluate.js";
import { filterCommand } from "./commands/filter.js";
import { fitCommand } from "./commands/fit.js";
import { forwardCommand } from "./commands/forward.js";
import { gridCommand } from "./commands/grid.js";
import { inspectCommand } from "./commands/inspect.js";
import { inverseCommand } from "./commands/inverse.js";
import { plotCommand } from "./commands/plot.js";
import { recoverCommand } from "./commands/recover.js";
import { rotateCommand } from "./commands/rotate.js";
import { spectrumCommand } from "./commands/spectrum.js";
import type { Context } from "./context.js";
import { addImageOptions } from "./diffusion/options.js";
import { examples } from "./help.js";
import { withFileOptions } from "./options/files.js";

/** In the order that the help lists them. */
const COMMANDS: readonly ((context: Context) => Command)[] = [
  gridCommand,
  forwardCommand,
  inverseCommand,
  evaluateCommand,
  fitCommand,
  recoverCommand,
  convertCommand,
  spectrumCommand,
  filterCommand,
  rotateCommand,
  inspectCommand,
  plotCommand,
  demoCommand,
];

/** The `optisphere` command with all its subcommands. It throws where commander would end the process. */
export function createProgram(context: Context): Command {
  const { version } = createRequire(import.meta.url)("../package.json") as { version: string };
  const program = new Command("optisphere")
    .description("Spherical harmonic transforms from L² samples, the fewest possible.")
    .version(version)
    .option("--plugin <module>", "add the formats, placements and priors of a JavaScript module; may be repeated")
    .configureHelp({ showGlobalOptions: true })
    .exitOverride()
    .configureOutput({
      writeOut: (text: string): void => void context.io.stdout.write(text),
      writeErr: (text: string): void => void context.io.stderr.write(text),
    })
    .addHelpText(
      "after",
      examples({
        "List the 256 points that fix degrees 0 to 15": "grid 16 -o points.csv",
        "Add a value column with your measurements, then transform": "forward samples.csv -o coefficients.csv",
        "See a command's options and examples": "forward --help",
      }),
    );
  for (const create of COMMANDS)
    program.addCommand(withFileOptions(context, addImageOptions(create(context))).copyInheritedSettings(program));
  return program;
}
