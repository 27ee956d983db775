import { spawn } from "node:child_process";
import { delimiter, join } from "node:path";

/** Runs a command with the workspace's `optisphere` on PATH. The output has both streams, as in a terminal. */
export function execute(
  command: string[],
  workspace: string,
  folder: string = workspace,
): Promise<{ succeeded: boolean; output: string }> {
  const PATH = join(workspace, "node_modules/.bin") + delimiter + process.env.PATH;
  // A sample that calls npm must not reach a registry.
  const env = { ...process.env, PATH, NO_COLOR: "1", FORCE_COLOR: undefined, npm_config_offline: "true" };
  // One pipe for both streams keeps their lines in order.
  const child = spawn("sh", ["-c", 'exec "$@" 2>&1', "sh", ...command], {
    cwd: folder,
    env,
    stdio: ["ignore", "pipe", "ignore"],
  });
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => {
    output += text;
  });
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve({ succeeded: status === 0, output }));
  });
}
