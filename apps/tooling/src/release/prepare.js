// The root's `prepare` script: it builds the package when npm installs it from a git URL, or in a clone.
// It is JavaScript because it may run before any tool is installed.
import { execSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";

// pnpm runs this script too, after each of its installs, those below included.
if (!process.env.npm_config_user_agent?.startsWith("npm/")) process.exit(0);

// npm hands its flags down. With `force`, pnpm would fetch the tools of every platform.
const flags = /^npm_config_(global|location|force|dry_run|package_lock|omit|production)$/i;
const inherited = Object.entries(process.env).filter(([name]) => !flags.test(name));
const env = { ...Object.fromEntries(inherited), CI: "true", TURBO_TELEMETRY_DISABLED: "1" };

/** @param {string} command */
function pnpm(command) {
  // Standard output belongs to npm, as in `npm pack --json`.
  execSync(`npx -y pnpm@10.34.9 ${command}`, { env, stdio: ["ignore", 2, 2] });
}

// npm knows neither the workspace nor its lockfile, so what it installed is of no use.
if (existsSync("node_modules/.package-lock.json")) rmSync("node_modules", { recursive: true });
if (!existsSync("node_modules/.modules.yaml")) {
  pnpm(
    'install --frozen-lockfile --prod=false --filter optisphere --filter @optisphere/cli... --filter "./packages/*"',
  );
}
pnpm('exec turbo run build addon --filter=@optisphere/cli... --filter="./packages/*" --output-logs=errors-only');
execSync("npm run -s assemble", { env, stdio: ["ignore", 2, 2] });
