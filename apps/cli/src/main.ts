#!/usr/bin/env node
import { enableFusedMultiplyAdd } from "./fused-multiply-add.js";
import { runInProcess } from "./io/process-streams.js";
import { run } from "./run.js";

enableFusedMultiplyAdd();
await runInProcess((io) => run(process.argv.slice(2), io));
