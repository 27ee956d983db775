import { afterEach, expect, it, vi } from "vitest";
import { fitsFormat } from "../src/fits.js";
import * as formats from "../src/index.js";
import { imageBasis, niftiFormat, readNifti, writeNifti } from "../src/nifti.js";
import { sofaFormat } from "../src/sofa.js";

const { builtInFormats, bvalFormat, bvecFormat, csvFormat, defineFormat, mrtrixGradientFormat } = formats;
const all = [...builtInFormats, bvalFormat, bvecFormat, mrtrixGradientFormat, fitsFormat, niftiFormat, sofaFormat];
const table = [new TextEncoder().encode("theta,phi\n1,2\n")];

/** The warnings about options that a call gives, whether or not it then accepts its input. */
async function warningsOf(call, options) {
  const warnings = [];
  await (async () => call({ ...options, onWarning: (message) => warnings.push(message) }))().catch(() => {});
  return warnings.filter((message) => message.includes("no option"));
}

afterEach(() => vi.restoreAllMocks());

it("keeps running with a mistyped option, and names the nearest", async () => {
  const onWarning = vi.fn();
  expect((await csvFormat.read(table, { angle: "degrees", onWarning })).points.theta[0]).toBe(1);
  expect(onWarning.mock.calls).toEqual([
    ['The csv reader has no option "angle", and ignores it. Did you mean "angles"?'],
  ]);
});

const methods = all.flatMap((format) =>
  ["read", "describe", "write"].filter((key) => format[key]).map((key) => [format.name, key, format[key]]),
);

it.each(methods)("%s.%s warns once of an unknown option, and not of another format's", async (_, __, method) => {
  const call = (options) => method(table, options);
  expect(await warningsOf(call, { flavour: 1 })).toEqual([expect.stringMatching(/"flavour".*It takes/)]);
  const names = all.flatMap((format) => Object.keys({ ...format.readOptions, ...format.writeOptions }));
  expect(await warningsOf(call, Object.fromEntries(names.map((name) => [name, 1])))).toEqual([]);
});

it.each([
  ["maxbytes", "maxBytes", (options) => formats.gunzip(table, options).next()],
  ["volume", "volumes", (options) => readNifti(table, options)],
  ["gz", "gzip", (options) => writeNifti({}, options)],
  ["conventions", "convention", (options) => imageBasis({}, options)],
  ["shells", "shell", (options) => formats.chooseShell({}, options)],
  ["onwarning", "onWarning", (options) => formats.fslGradients([], [], options)],
  ["onWarn", "onWarning", (options) => formats.readMrtrixGradients(table, options)],
  ["encodnig", "encoding", (options) => formats.readDegreeWeights(table, options)],
])("a function warns of %s", async (typo, nearest, call) => {
  const advice = `Did you mean "${nearest}"?`;
  expect(await warningsOf(call, { [typo]: 1 })).toEqual([expect.stringContaining(advice)]);
});

it("prints a warning once where there is no callback", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const document = await csvFormat.read(table);
  for (const _ of [1, 2]) csvFormat.write(document, { coordinate: "xyz" });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"coordinates"')]]);
});

it("knows the options that a plug-in declares", async () => {
  const { read } = defineFormat({
    name: "own",
    extensions: [],
    readOptions: { scale: "number" },
    read: async () => {},
  });
  expect(await warningsOf((options) => read(table, options), { scale: 1, scael: 1 })).toEqual([
    expect.stringMatching(/"scael".*"scale"/),
  ]);
});
