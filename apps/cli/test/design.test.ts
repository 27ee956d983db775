import { describe, expect, it } from "vitest";
import { cli, csv, output } from "./harness.js";

const inspect = async (text, flags = "") => (await output(`inspect - ${flags}`.trim(), text)).replace(/\s+/g, " ");
const rowsOf = (text) =>
  text
    .split("\n")
    .filter((line) => /^[-\d]/.test(line))
    .map((line) => line.split(",").map(Number));

describe("design", () => {
  it("gives points that inspect judges alike, and whose samples go where forward says", async () => {
    const { stdout, stderr } = await cli("design 4 --max-iterations 30");
    const [, gain, gap] = stderr.match(/^16 points, noise gain (1\.0\d) .* radius of ([\d.]+°)/) ?? [];
    expect(await inspect(stdout)).toContain(`Noise gain: ${gain} at band limit 4 Largest gap: ${gap}`);
    expect(await inspect(stdout, "--band-limit 5")).toContain("none at band limit 5");
    const samples = csv(
      "theta,phi,value",
      rowsOf(stdout).map(([theta, phi]) => [theta, phi, Math.cos(theta)]),
    );
    expect((await cli("forward -", samples)).stderr).toContain('use "optisphere fit -"');
    expect((await cli("forward - --band-limit 4", samples)).stderr).toContain('use "optisphere fit - --band-limit 4"');
    const fitted = rowsOf((await cli("fit - --band-limit 4", samples)).stdout);
    expect(fitted.find(([l, m]) => l === 1 && m === 0)?.[2]).toBeCloseTo(Math.sqrt((4 * Math.PI) / 3), 10);
  });

  it("keeps a small budget within a range, in the coordinates asked for", async () => {
    const { stdout, stderr } = await cli("design 8 --samples 12 --theta-range 0,130deg --coordinates lat-lon");
    expect(rowsOf(stdout).filter(([latitude]) => latitude >= -40)).toHaveLength(12);
    expect(stderr).toMatch(/spread for the estimate.*use "optisphere estimate --band-limit 8"/);
  });

  it("marks antipodal points as such", async () => {
    const { stdout } = await cli("design --lmax 2 --antipodal");
    expect(await inspect(stdout)).toMatch(/6 points.*Noise gain: 1\.\d\d at band limit 3, even degrees/);
  });
});
