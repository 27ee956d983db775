#!/usr/bin/env node
import { enableFusedMultiplyAdd } from "./fused-multiply-add.js";
import { run } from "./run.js";

// A failed write is reported to the code that made it. Without a listener Node would print a stack as well.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

enableFusedMultiplyAdd();
process.exitCode = await run(process.argv.slice(2), process);
