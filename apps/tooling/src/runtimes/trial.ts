// Runs inside the runtime under test: the built libraries and command, on two threads, against a direct sum.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";

const [root, folder, ...launch] = process.argv.slice(2);
const built = (name: string): string => pathToFileURL(join(root, "packages", name, "dist/index.js")).href;
const { gridPoints, optimalGrid }: typeof import("@optisphere/sampling") = await import(built("sampling"));
const { createParallelTransform }: typeof import("@optisphere/sht-core") = await import(built("sht-core"));

/** The least that takes two threads. */
const BAND_LIMIT = 256;
/** Rounding is near 1e-13 on this grid, and a fault shows in the first digits. */
const TOLERANCE = 1e-10;
const TERMS = [
  { l: 0, m: 0, size: 1 },
  { l: 3, m: 2, size: -2 },
  { l: 100, m: 37, size: 0.5 },
  { l: 254, m: 1, size: 1.5 },
  { l: 255, m: 255, size: -1 },
];

/** Y(l, m) at φ = 0, for m ≥ 0, by the textbook recurrence. */
function legendre(l: number, m: number, theta: number): number {
  let [previous, value] = [0, 1 / Math.sqrt(4 * Math.PI)];
  for (let k = 1; k <= m; k++) value *= -Math.sqrt(1 + 1 / (2 * k)) * Math.sin(theta);
  const link = (k: number): number => Math.sqrt((k * k - m * m) / (4 * k * k - 1));
  for (let k = m + 1; k <= l; k++)
    [previous, value] = [value, (Math.cos(theta) * value - link(k - 1) * previous) / link(k)];
  return value;
}

const grid = optimalGrid(BAND_LIMIT, { guard: 8 });
const { theta, phi } = gridPoints(grid);
const coefficients = new Float64Array(2 * BAND_LIMIT ** 2);
const samples = new Float64Array(2 * theta.length);
for (const { l, m, size } of TERMS) {
  coefficients[2 * (l * l + l + m)] = size;
  for (let i = 0, height = 0; i < theta.length; i++) {
    if (theta[i] !== theta[i - 1]) height = size * legendre(l, m, theta[i]);
    samples[2 * i] += height * Math.cos(m * phi[i]);
    samples[2 * i + 1] += height * Math.sin(m * phi[i]);
  }
}

function report(what: string, found: ArrayLike<number>, expected: Float64Array): void {
  const error = expected.reduce((worst, value, i) => Math.max(worst, Math.abs(value - found[i])), 0);
  const passes = error <= TOLERANCE && found.length === expected.length;
  console.log(`  ${passes ? "ok" : "WRONG"}: ${what}, off by ${error.toExponential(1)}`);
  if (!passes) process.exitCode = 1;
}

const sht = await createParallelTransform(grid, { threads: 2 });
const how = `${sht.backendName} on ${sht.threads} thread(s)`;
report(`library inverse, ${how}`, await sht.inverse(coefficients), samples);
report(`library forward, ${how}`, await sht.forward(samples), coefficients);
await sht.dispose();

const [input, output] = [join(folder, "samples.csv"), join(folder, "coefficients.csv")];
const rows = Array.from(theta, (angle, i) => `${angle},${phi[i]},${samples[2 * i]},${samples[2 * i + 1]}\n`);
writeFileSync(input, `theta,phi,re,im\n${rows.join("")}`);
const command = [join(root, "apps/cli/dist/main.js"), "forward", input, "--threads", "2", "--backend", "auto"];
execFileSync(launch[0], [...launch.slice(1), ...command, "-o", output], { stdio: "inherit" });
const table = readFileSync(output, "utf8")
  .split("\n")
  .filter((line) => /^\d/.test(line));
report(
  "command forward",
  table.flatMap((line) => line.split(",").slice(2).map(Number)),
  coefficients,
);
