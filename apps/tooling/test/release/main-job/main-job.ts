import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { cli } from "../../../src/release/workspace.js";
import type { Project } from "../project.js";
import { runCommands } from "./commands.js";
import { COEFFICIENTS, DECODER_GAINS, NEW_DIRECTION, NORTH_EAST_DOWN, ODF, responses, vectorOf } from "./problems.js";

interface Install {
  /** What comes before a library's name. */
  scope: "@optisphere" | "optisphere";
  backend: "native" | "simd";
}

const NO_COMPILER = /^The native back end is not available: there was no C compiler \("cc"\).* running node ".+"/;

const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Adds the tests that every kind of install must pass: from a plan to a map, and one result in each field. */
export function testMainJob(project: Project, { scope, backend }: Install) {
  test.each([
    ["command", () => runCommands(project)],
    ["libraries", () => runLibraries(project, scope)],
  ])(`does the main job through the %s, on ${backend}`, async (_, run) => {
    rmSync(join(project.folder, "map.png"), { force: true });
    const found = await run();
    expect.soft(found.backend).toBe(backend);
    expect.soft(found.refusal).toEqual(backend === "native" ? undefined : expect.stringMatching(NO_COMPILER));
    // These are exact, to the rounding of sums of some tens of terms: of size 1, or 1e4 in nT.
    expect.soft(found.transformed).toEqual(near(COEFFICIENTS, 13));
    expect.soft(found.magnetic).toEqual(near(NORTH_EAST_DOWN, 9));
    // An estimate learns the noise, and never takes it for quite zero.
    expect.soft(found.estimated).toEqual(near(COEFFICIENTS, 6));
    // Upsampling estimates the level in dB too, which is not band-limited here: 0.005 is under 0.1 dB.
    expect.soft(found.upsampled).toEqual(near(responses(vectorOf(NEW_DIRECTION.theta, NEW_DIRECTION.phi)), 2));
    // The WAV file holds 32-bit floats, and the scheme's vectors are rounded.
    expect.soft(found.filters.map(sum)).toEqual(near(DECODER_GAINS, 6));
    expect.soft(found.odf).toEqual(near(ODF, 6));
    // The best six directions are an icosahedron's, of which any two have the cosine 1/√5.
    const cosines = found.scheme.flatMap((u, i) => found.scheme.slice(0, i).map((v) => sum(u.map((x, k) => x * v[k]))));
    expect.soft(cosines.map(Math.abs)).toEqual(near(Array(15).fill(1 / Math.sqrt(5)), 4));
    // The field is 4 at the north pole and −2 at the south.
    const colours = coloursDownTheMiddle(project.read("map.png"));
    expect.soft([colours[0], colours.at(-1)]).toEqual(["red", "blue"]);
  });

  test(`transforms on two threads, on ${backend}`, async () => {
    const output = await project.runModule(`
      import { nativeBackend } from "${scope}/native";
      import { gridPoints, optimalGrid } from "${scope}/sampling";
      import { createParallelTransform } from "${scope}/sht-core";
      const grid = optimalGrid(256, { guard: 8 });
      const backend = ${backend === "native" ? "nativeBackend()" : "undefined"};
      const sht = await createParallelTransform(grid, { real: true, threads: 2, backend });
      console.log(sht.backendName, sht.threads, (await sht.forward(gridPoints(grid).theta.map(Math.cos)))[2].toFixed(10));`);
    expect(output).toBe(`${backend} 2 ${Math.sqrt((4 * Math.PI) / 3).toFixed(10)}\n`);
  });

  test("states its version", async () => {
    expect(await project.shell("optisphere --version")).toBe(`${cli().manifest.version}\n`);
  });
}

async function runLibraries(project: Project, scope: string) {
  const sourceOf = (file: string) => readFileSync(new URL(file, import.meta.url), "utf8");
  project.write("problems.js", sourceOf("problems.js"));
  return JSON.parse(await project.runModule(sourceOf("libraries.js").replaceAll('"@optisphere/', `"${scope}/`)));
}

/** Each pixel that is clearly red or blue, from the top. */
function coloursDownTheMiddle(png: Buffer) {
  const { width, height, channels, data } = decode(png);
  return Array.from({ length: height }, (_, row) => {
    const at = channels * (row * width + width / 2);
    const redness = data[at] - data[at + 2];
    return Math.abs(redness) < 30 ? [] : redness > 0 ? "red" : "blue";
  }).flat();
}
