import { cpus } from "node:os";
import { withLibsharp } from "./libsharp/load.js";
import { type Options, parseOptions, USAGE } from "./options.js";
import { TIMING_METHOD } from "./timing.js";

function print(...paragraphs: string[]): void {
  for (const paragraph of paragraphs) console.log(`${paragraph}\n`);
}

function run({ sections, bandLimits, guard }: Options): void {
  print(
    `${cpus()[0]?.model.trim() ?? "Unknown processor"}, ${process.platform} ${process.arch}, Node ${process.versions.node}.`,
    `Each case runs in a new process. Apart from set-up and first calls, a time is ${TIMING_METHOD}.`,
  );
  withLibsharp((libsharp, note) => {
    print(note);
    for (const section of sections) {
      const progress = (message: string): void => console.error(`Measuring ${section.name}: ${message}`);
      const paragraphs = section.run({ bandLimits: bandLimits ?? section.bandLimits, guard, libsharp, progress });
      print(`## ${section.title}`, ...paragraphs);
    }
  });
}

try {
  const options = parseOptions(process.argv.slice(2));
  if (options.help) console.log(USAGE);
  else run(options);
} catch (error) {
  console.error(`bench: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
