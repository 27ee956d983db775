import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { cli, csv, gridRows, largestDifference, notes, output, refusal, scratch, table } from "./harness.js";

const C = [[0], [1, 4], [2, 5, 7], [3, 6, 8, 9]];
const S = [[0], [0, -4], [0, -5, 7], [0, -6, 8, -9]];
const rows = C.flatMap((_, l) =>
  Array.from({ length: 2 * l + 1 }, (_, i) => [l, i - l, i < l ? S[l][l - i] : C[l][i - l]]),
);
const unlabelled = csv("l,m,value", rows);
const schmidt = `# convention: schmidt\n${unlabelled}`;
const lastColumn = (text) => table(text).rows.map((row) => row.at(-1));

describe("conventions", () => {
  it.each([`theta,phi\n${Math.PI / 4},${Math.PI / 2}`, "lat,lon\n45,90"])(
    "evaluates Schmidt coefficients with the phase at %j",
    async (point) => {
      const at = scratch()("point.csv");
      writeFileSync(at, point);
      const { stdout } = await cli(`evaluate - --from schmidt --from-condon-shortley yes --at ${at}`, unlabelled);
      expect(lastColumn(stdout)[0]).toBeCloseTo(0.70855419301053, 12);
    },
  );

  it("writes a transform in the convention and phase asked for", async () => {
    // Schmidt's (1, 1) harmonic is x, and −x with the phase.
    const samples = csv(
      "theta,phi,value",
      (await gridRows("2")).map(([theta, phi]) => [theta, phi, 3 + Math.sin(theta) * Math.cos(phi)]),
    );
    const plain = await output("forward - --to schmidt", samples);
    const phased = await output("forward - --to schmidt --to-condon-shortley yes", samples);
    const back = await output("convert - --to schmidt", phased);
    expect(
      largestDifference([plain, phased, back].map(lastColumn), [
        [3, 0, 0, 1],
        [3, 0, 0, -1],
        [3, 0, 0, 1],
      ]),
    ).toBeLessThan(1e-14);
  });

  it.each([
    ["inverse -", unlabelled, /which real convention.*Pass --from with one of real, 4pi/],
    ["inverse - --from 4pi", schmidt, /is schmidt, but --from is 4pi/],
    ["inverse - --from complex", unlabelled, /has complex \(re,im\) coefficients, but these are real/],
    ["inverse - --from-condon-shortley no", `# condonShortley: true\n${schmidt}`, /with the Condon.*opposite/],
    ["inverse - --from mrtrix", unlabelled, /no odd degrees/],
    ["forward - --to ambix --to-condon-shortley yes", "", /ambix fixes its own phase/],
    ["convert absent.csv -o out.xlsx", "", /Cannot write out.xlsx: no .xlsx format can be written/],
    ["convert absent.csv -o absent/out.csv", "", /Cannot write absent.out.csv/],
    ["convert - --to 4pi", "l,m,re,im\n0,0,1,1\n", /only real signals/],
    ["convert - --to 4pi", "theta,phi,value\n0,0,1\n", /Expected coefficients/],
  ])("refuses %s", async (command, input, message) => {
    expect(await refusal(command, input)).toMatch(message);
  });
});

describe("convert", () => {
  it.each(["a.json", "a.csv.gz", "a.npy"])("keeps the convention and every digit through %s", async (name) => {
    const path = scratch()(name);
    await output(`convert - -o ${path}`, schmidt);
    expect(table(await output(`convert ${path} --from schmidt`)).rows).toEqual(rows);
  });

  it("cuts off and pads, by L or by lmax", async () => {
    expect(table(await output("convert - --lmax 1", schmidt)).rows).toEqual(rows.slice(0, 4));
    const padded = lastColumn(await output("convert - --band-limit 5", schmidt));
    expect(padded).toEqual([...rows.map((row) => row[2]), ...new Array(9).fill(0)]);
  });

  it("writes 10 values in healpy's layout for lmax 3, and does not take them for a full set", async () => {
    const path = scratch()("alm.npy");
    await output(`convert - --to healpy -o ${path}`, schmidt);
    expect(readFileSync(path, "latin1")).toContain("'shape': (10,)");
    expect(await refusal(`inverse ${path}`)).toMatch(/\(10,\).*has 16 coefficients.*Pass --from healpy/);
    expect(table(await output(`inverse ${path} --from healpy`)).rows).toHaveLength(16);
  });

  it("turns a grid into its points", async () => {
    const path = scratch();
    await output(`grid 3 -o ${path("grid.json")}`);
    await output(`convert ${path("grid.json")} -o ${path("points.npy")}`);
    expect(table(await output(`convert ${path("points.npy")}`)).rows).toEqual(await gridRows("3"));
  });

  it.each(["convert - --to 4pi --lmax 0", "filter - --fwhm 10", "rotate - --theta 10"])(
    "keeps the details through %s",
    async (command) => {
      const path = scratch()("out.json");
      const details = { modelname: "Test, 1", radius: 6378136.3 };
      const model = JSON.stringify({
        kind: "coefficients",
        bandLimit: 1,
        convention: "4pi",
        details,
        signals: [{ values: [1] }],
      });
      await output(`convert - -o ${path}`, await output(command, model));
      expect(JSON.parse(readFileSync(path, "utf8")).details).toEqual(details);
    },
  );
});

describe("files", () => {
  const saved = (name, content) => {
    const path = scratch()(name);
    writeFileSync(path, content);
    return path;
  };

  it("opens and writes gzip", async () => {
    const path = saved("a.csv.gz", gzipSync(schmidt));
    expect(await output(`inspect ${path}`)).toMatch(/Format: +csv, compressed with gzip\n/);
    await notes(`convert ${path} -o ${path}`);
    expect(table(gunzipSync(readFileSync(path)).toString()).rows).toEqual(rows);
  });

  it("reports on coefficients of unstated convention", async () => {
    const path = scratch()("a.npy");
    await output(`convert - -o ${path}`, schmidt);
    expect(await output("inspect -", unlabelled)).toMatch(/Band limit: +4.*Convention: +not stated.*--from/s);
    expect(await output(`inspect ${path}`)).toMatch(/Format: +npy.*not stated.*shape \(16,\).*--from/s);
  });

  it.each([
    ["a.csv", Buffer.from("\x93NUMPY\x01\x00", "latin1"), /name says csv, but the content looks like npy.*\.npy/],
    ["a.npy", '{"kind":"points"}', /name says npy, but the content looks like json/],
    ["a.npy", schmidt, /does not start as a NumPy array/],
    ["a.csv", "PK\x03\x04\x00\x00", /zip archive.*Save the table as CSV/],
    ["a.bin", Uint8Array.from({ length: 999 }, (_, i) => i * i), /binary, in no known format/],
    ["a.csv.gz", gzipSync(schmidt).subarray(0, 40), /damaged or cut short/],
    ["a.csv.gz", gzipSync(`#${" ".repeat(999)}\n`.repeat(20_000)), /inflates over 100 times/],
  ])("explains a faulty %s (%#)", async (name, content, message) => {
    expect(await refusal(`inspect ${saved(name, content)}`)).toMatch(message);
  });
});
