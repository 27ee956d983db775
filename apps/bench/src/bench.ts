import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { withLibsharp } from "./libsharp/load.js";
import { type Options, parseOptions, USAGE } from "./options.js";
import { DOCS, writeBlock } from "./page.js";
import { ROUNDS_METHOD } from "./rounds.js";
import { TIMING_METHOD } from "./timing.js";

function describeMachine(): string {
  const processor = `${cpus()[0]?.model.trim() ?? "Unknown processor"}, ${availableParallelism()} logical cores`;
  return `${processor}, ${process.platform} ${process.arch}, Node ${process.versions.node}.`;
}

function run({ sections, bandLimits, guard, full, write }: Options): void {
  const publish = (block: string, paragraphs: string[]): void => {
    for (const paragraph of paragraphs) console.log(`${paragraph}\n`);
    if (write) writeBlock(join(DOCS, "performance.md"), block, paragraphs);
  };
  withLibsharp((libsharp, note) => {
    const method = `Each case runs in a new process. A warm time is ${TIMING_METHOD}. ${ROUNDS_METHOD}`;
    publish("machine", [describeMachine(), method, note]);
    for (const section of sections) {
      const paragraphs = section.run({
        bandLimits: bandLimits ?? (full ? section.fullBandLimits : undefined) ?? section.bandLimits,
        guard: guard ?? section.guard ?? 0,
        full,
        libsharp,
        progress: (message) => console.error(`Measuring ${section.name}: ${message}`),
      });
      console.log(`## ${section.title}\n`);
      publish(section.name, paragraphs);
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
