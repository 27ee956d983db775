import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { findBackends, RACE_METHOD } from "./comparison.js";
import { withLibsharp } from "./libsharp/load.js";
import { type Options, parseOptions, USAGE } from "./options.js";
import { DOCS, writeBlock } from "./page.js";
import { Python } from "./peers/python.js";
import { writeSpeedChart } from "./speed-chart.js";

function describeMachine(): string {
  const processor = `${cpus()[0]?.model.trim() ?? "Unknown processor"}, ${availableParallelism()} logical cores`;
  return `${processor}, ${process.platform} ${process.arch}, Node ${process.versions.node}.`;
}

async function run({ sections, bandLimits, guard, full, write }: Options): Promise<void> {
  const publish = (block: string, paragraphs: string[]): void => {
    for (const paragraph of paragraphs) console.log(`${paragraph}\n`);
    if (write) writeBlock(join(DOCS, "performance.md"), block, paragraphs);
  };
  const { backends, note: native } = findBackends();
  const python = new Python();
  await withLibsharp(async (libsharp, note) => {
    publish("machine", [`${describeMachine()} ${native}`, RACE_METHOD, note]);
    for (const section of sections) {
      const paragraphs = await section.run({
        bandLimits: bandLimits ?? (full ? section.fullBandLimits : undefined) ?? section.bandLimits,
        guard: guard ?? 0,
        full,
        libsharp,
        python,
        backends,
        publishHeadline(figures): void {
          if (write) writeBlock(join(DOCS, "../README.md"), "headline", figures);
        },
        progress: (message) => console.error(`Measuring ${section.name}: ${message}`),
      });
      console.log(`## ${section.title}\n`);
      publish(section.name, paragraphs);
      if (write && section.name === "real") writeSpeedChart();
    }
  }).finally(() => python.close());
}

try {
  const options = parseOptions(process.argv.slice(2));
  if (options.help) console.log(USAGE);
  else await run(options);
} catch (error) {
  console.error(`bench: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
