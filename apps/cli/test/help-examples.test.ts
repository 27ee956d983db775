import { expect, it } from "vitest";
import { leaves, pathOf } from "../scripts/reference.js";
import { createProgram } from "../src/program.js";
import { createSetup } from "../src/run.js";
import { output } from "./harness.js";

const silent = { write: () => true };
const program = () => createProgram(createSetup({ stdin: [], stdout: silent, stderr: silent }));

/** Parses a command line, with its values and conflicts, and runs nothing. */
async function parse(command) {
  const idle = await program();
  for (const subcommand of leaves(idle)) subcommand.action(() => {});
  const argv = command.match(/"[^"]*"|'[^']*'|\S+/g).map((word) => word.replace(/^["']|["']$/g, ""));
  await idle.parseAsync(argv, { from: "user" }).catch((error) => {
    if (error.exitCode !== 0) throw new Error(`${command}: ${error.message}`);
  });
}

it.each(["--help", ...leaves(await program()).map((command) => `${pathOf(command)} --help`)])(
  "every example of %s parses",
  async (help) => {
    const lines = (await output(help)).split("\n").filter((line) => /^ +(?:[^#]*\| )?optisphere /.test(line));
    const commands = lines.flatMap((line) => [...line.matchAll(/optisphere ([^|<>#]+)/g)].map((match) => match[1]));
    expect(commands).not.toEqual([]);
    for (const command of commands) await parse(command);
  },
);

it.each(["grid 8 --no-such-flag", "grid 8 --kind best", "forward"])("would notice %s", (command) =>
  expect(parse(command)).rejects.toThrow(command),
);
