import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** A module under cases/. Its settings and its result travel as JSON. */
export interface Case<Settings, Result> {
  measure(settings: Settings): Result | Promise<Result>;
}

/** Runs a case in a new Node process with no flags, so that it inherits no warm code, tables or memory. */
export function measureInFreshProcess<Settings, Result>(name: string, settings: Settings): Result {
  const entry = fileURLToPath(new URL("./run-case.js", import.meta.url));
  const { error, status, signal, stdout } = spawnSync(process.execPath, [entry, name, JSON.stringify(settings)], {
    encoding: "utf8",
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (status === 0) return JSON.parse(stdout);
  const cause = error?.message ?? signal ?? `exit code ${status}`;
  throw new Error(`The case ${name} ${JSON.stringify(settings)} failed (${cause}).`);
}
