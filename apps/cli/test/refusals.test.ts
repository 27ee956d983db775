import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { cli, csv, gridRows, output, refusal, scratch, table } from "./harness.js";

const ones = async (grid: string) => (await gridRows(grid)).map((row): unknown[] => [...row, 1]);
const samples = (rows: unknown[][]) => csv("theta,phi,value", rows);

it.each([
  ["grid 0", /whole number, 1 or more/],
  ["grid -3", /whole number, 1 or more/],
  ["grid 4.5", /whole number/],
  ["grid abc", /whole number/],
  ["grid 4097", /4096.*4097/],
  ["grid 1000000000000", /4096/],
  ["grid --lmax 4096", /--lmax 4096: .*4097/],
  ["grid", /Give the band limit/],
  ["grid 4 --lmax 4", /given as 4 and as 5/],
  ["grid 4 --placement best", /elimination.*simple.*"best"/],
  ["grid 4 -o points.xyz", /points.xyz.*\.csv.*\.json/],
  ["grid 4 -o no/such/points.csv", /Cannot write no\/such\/points.csv: there is no folder no\/such. Create it/],
  ["grid 4 -o .", /folder/],
  ["forward - -o out.xls", /no \.xls format holds coefficients/],
  ["forward absent.csv", /absent.csv: no such file/],
  ["forward .", /folder/],
  ["forward -", /standard input: There is no table/],
  ["inverse - --grid -", /both/],
])("refuses %s", async (command, message) => {
  expect(await refusal(command)).toMatch(message);
});

describe("forward", () => {
  it.each(["NaN", "", "-1.6375e30", "-1.637499996306027e30"])(
    "names the line of the missing value %j",
    async (cell) => {
      const rows = await ones("4");
      rows[5][2] = cell;
      expect(await refusal("forward -", samples(rows))).toMatch(/line 7: The sample is missing.*1 of 16.*fit/);
    },
  );

  it("names the line of a missing value in a later signal", async () => {
    const rows = (await ones("2")).map((row, i) => [...row, 0, 0, i === 2 ? "" : 0]);
    expect(await refusal("forward -", csv("theta,phi,a_re,a_im,b_re,b_im", rows))).toMatch(/line 4: /);
  });

  it("names a missing row, a repeated row and a stray one", async () => {
    const rows = await ones("4");
    expect(await refusal("forward -", samples(rows.toSpliced(11, 1)))).toMatch(/is missing.*6 of 7/);
    expect(await refusal("forward -", samples(rows.with(7, rows[6])))).toMatch(/line 8, line 9: .*repeated/);
    expect(await refusal("forward -", samples(rows.with(12, [rows[12][0], 0.1, 1])))).toMatch(/line 14: /);
  });

  it("does not take a file cut after a whole ring for a smaller grid", async () => {
    expect(await refusal("forward -", samples((await ones("4")).slice(0, 9)))).toMatch(/ring.*missing/);
  });

  it("refuses points without values, and a spin field", async () => {
    expect(await refusal("forward -", await output("grid 2"))).toMatch(/Expected samples.*found points/);
    expect(await refusal("forward -", `# spin: 2\n${samples(await ones("2"))}`)).toMatch(/spin 2/);
  });

  it("refuses a singular grid and keeps the existing output, unless told to go on", async () => {
    const path = scratch()("out.csv");
    writeFileSync(path, "precious");
    const text = samples(await ones("128 --placement simple --allow-ill-conditioned"));
    expect(await refusal(["forward", "-", "-o", path], text)).toMatch(/singular.*noise gain.*--allow-ill-conditioned/);
    expect(readFileSync(path, "utf8")).toBe("precious");

    const forced = await cli(["forward", "-", "-o", path, "--allow-ill-conditioned"], text);
    expect(forced).toMatchObject({ code: 0, stderr: expect.stringMatching(/^warning: .*noise gain/) });
    expect(table(readFileSync(path, "utf8")).rows).toHaveLength(128 * 128);
  });
});

describe("inverse", () => {
  const halfSet = [0, 1, 2, 3].flatMap((l) => Array.from({ length: l + 1 }, (_, m) => [l, m, 1, 0]));

  it.each([
    [csv("l,m,re,im", halfSet), /10 coefficients.* 16/],
    ["l,m,re,im\n0,0,NaN,0\n", /line 2/],
    ["l,m,value\n0,0,1\n", /does not say which real convention/],
    ["# convention: unheard-of\nl,m,value\n0,0,1\n", /"unheard-of"/],
    ["# spin: 1\nl,m,re,im\n0,0,0,0\n", /spin 1/],
    ["theta,phi,value\n0,0,1\n", /Expected coefficients.*found samples/],
  ])("refuses %j", async (text, message) => {
    expect(await refusal("inverse -", text)).toMatch(message);
  });

  it("refuses a grid of too low a band limit", async () => {
    const path = scratch()("grid.json");
    await output(["grid", "2", "-o", path]);
    const coefficients = await output("forward -", samples(await ones("3")));
    expect(await refusal(["inverse", "-", "--grid", path], coefficients)).toMatch(/band limit 2.*degree 2.*3 or more/);
  });
});
