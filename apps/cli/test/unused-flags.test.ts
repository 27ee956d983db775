import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { cli, notes, output, refusal, saved, scratch } from "./harness.js";

const COEFFICIENTS = "l,m,re,im\n0,0,1,0\n1,-1,0,0\n1,0,2,0\n1,1,0,0\n";
const SPECTRA = "l,TT\n0,1\n1,2\n";
const MODEL = "begin_of_head\nearth_gravity_constant 4e14\nradius 6e6\nmax_degree 0\nend_of_head\ngfc 0 0 1 0\n";

/** The same field as coefficients and as samples, in a table and in JSON, with spectra and a model. */
async function files() {
  const path = scratch();
  const table = saved("c.csv", COEFFICIENTS);
  for (const name of ["s.csv", "s.json"]) await output(`inverse ${table} -o ${path(name)}`);
  await output(`convert ${table} -o ${path("c.json")}`);
  const made = { "c.csv": table, "cl.csv": saved("cl.csv", SPECTRA), "m.gfc": saved("m.gfc", MODEL) };
  return (command: string) => command.replace(/\w+\.(?:csv|json|gfc)/g, (name) => made[name] ?? path(name));
}

describe("a flag that nothing used", () => {
  it.each([
    ["filter s.csv --fwhm 5", "--to 4pi", "writing coefficients, not samples"],
    ["rotate s.csv --phi 5", "--to-condon-shortley no", "writing coefficients, not samples"],
    ["rotate s.csv --phi 5", "--from 4pi", "reading coefficients, not samples"],
    ["spectrum s.csv", "--from-condon-shortley no", "reading coefficients, not samples"],
    ["spectrum c.csv", "--zero-missing", "reading samples, not coefficients"],
    ["convert c.csv", "--missing 2", "reading samples, not coefficients"],
    ["convert c.csv", "--angles degrees", "reading points or samples, not coefficients"],
    ["convert m.gfc", "--columns l,m,C,S", "reading tables of positions or coefficients, not icgem"],
    ["convert cl.csv", "--decimal point", "reading tables of positions or coefficients, not spectra"],
    ...["--angles degrees", "--decimal comma", "--columns a,b", "--missing 1", "--hash-rows"].map((flag) => [
      "forward s.json",
      flag,
      "reading tables of positions or coefficients, not json",
    ]),
  ])("%s warns of %s, and gives the same result", async (command, flag, purpose) => {
    const withPaths = await files();
    const plain = await cli(withPaths(command));
    const warning = `warning: ${flag.split(" ")[0]} had no effect: it is for ${purpose}.\n`;
    expect(await cli(withPaths(`${command} ${flag}`))).toEqual({ ...plain, code: 0, stderr: plain.stderr + warning });
  });

  it.each([
    "evaluate c.json --at s.csv --angles radians --decimal point",
    "convert c.json --encoding utf-8 --max-numbers 100",
    "convert cl.csv --columns l,EE",
    "spectrum s.csv --against c.csv --from complex --zero-missing",
    "difference m.gfc m.gfc --gm 5e14",
  ])("%s uses every flag", async (command) => {
    expect(await notes((await files())(command))).not.toContain("no effect");
  });

  it("is also one of a command's own that it never looks at", async () => {
    const plugin = saved(
      "idle.mjs",
      `export default { commands: [{ name: "idle", summary: "", flags: ["--a", "--b"].map((syntax) => ({ syntax, help: "" })),
        run: (context, values) => context.note(String(values.a)) }] };`,
    );
    expect(await notes(`--plugin ${plugin} idle --a --b`)).toBe("true\nwarning: --b had no effect on these files.\n");
  });

  it.each([
    ["simulate cl.csv --seed 1", "--hdu 2"],
    ["inspect c.csv", "--lmax 8"],
    ["inspect cl.csv", "--spin 2"],
  ])("%s has no use for %s", async (command, flag) => {
    expect(await notes((await files())(`${command} ${flag}`))).toContain(`${flag.split(" ")[0]} had no effect`);
  });

  it("is also a unit that the table's own overrules", async () => {
    const { stderr } = await cli("convert - --angles radians", "lat (deg),lon (deg)\n1,2\n");
    expect(stderr).toContain("marks its angles as degrees, so they were not read as radians");
  });
});

it("holds a compressed table to --max-numbers too", async () => {
  expect(await refusal(`convert ${saved("c.csv.gz", gzipSync(COEFFICIENTS))} --max-numbers 9`)).toContain("limit of 9");
});

it.each([
  ["theta,phi,value\n1,2,3\0\n2,2,2\n", 2],
  ["theta,phi,value\n1,2,\0\x003\n2,2,2\n", 2],
  ["\0theta,phi,value\n1,2,3\n", 1],
])("names a stray NUL near the start of a table, and its line (%#)", async (text, line) => {
  expect(await refusal("convert -", text)).toMatch(new RegExp(`line ${line}: .*a NUL byte`));
});

describe("--columns for one file of a command", () => {
  const bare = "10,20,1\n-30,140,2\n50,-70,4\n-60,10,3\n5,-150,1\n75,60,2\n-15,-60,0\n30,95,5\n";

  it.each([
    ["evaluate FILE --from 4pi --at -", "model.sh", "0 0 2 0\n"],
    ["estimate - --lmax 1 --noise 0.1 --spectrum FILE", "cl.csv", SPECTRA],
  ])("leaves the other alone: %s", async (words, name, text) => {
    const command = words.replace("FILE", saved(name, text));
    const expected = await cli(command, `lat,lon,value\n${bare}`);
    expect(await cli(`${command} --columns lat,lon,value`, bare)).toEqual({ ...expected, code: 0 });
  });

  it("names spectra for inspect, which takes the flag that its warning advises", async () => {
    const command = "inspect - --columns l,TT,EE,TE";
    expect((await cli(command, "2 9 1 1\n")).stderr).toContain("pass --from-normalization dl");
    expect(await output(`${command} --from-normalization dl`, "2 9 1 1\n")).toContain("Normalisation: dl");
  });
});
