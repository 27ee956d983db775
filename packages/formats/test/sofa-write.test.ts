import type { SamplesDocument } from "@optisphere/formats";
import { sofaFormat } from "@optisphere/formats/sofa";
import { expect, test } from "vitest";
import { contents, directBin, largestGap, rows, sofaFile } from "./sofa-files.js";

const points = { theta: Float64Array.of(Math.PI / 3, Math.PI), phi: Float64Array.of(-Math.PI / 2, 0) };

function samples(names: string[] | undefined, values: number[], details = {}): SamplesDocument {
  const signals = names?.length ?? 1;
  const complex = values.length === 4 * signals;
  return { kind: "samples", points, values: Float64Array.from(values), complex, signals, names, metadata: { details } };
}

const written = (...parts: Parameters<typeof samples>) => contents(sofaFormat.write(samples(...parts)));

test.each([1, 2, 5, 6, 8])("spectra become impulse responses of length %d", async (length) => {
  const taps = (m: number, r: number) => Array.from({ length }, (_, n) => Math.sin(1 + m + 3 * r + n * n));
  const bins = Array.from({ length: (length >> 1) + 1 }, (_, k) => k);
  const { attributes, variables } = await written(
    ["left", "right"].flatMap((ear) => bins.map((k) => `${ear}_${(k * 48000) / length}Hz`)),
    [0, 1].flatMap((r) => bins.flatMap((k) => [0, 1].flatMap((m) => directBin(taps(m, r), 0, length, k)))),
    { sampleRate: 48000, length, distance: 1.5, license: "CC0" },
  );
  const expected = [0, 1].flatMap((m) => [0, 1].flatMap((r) => taps(m, r)));
  // Rounding in sums of 8 terms of size 1.
  expect(largestGap(variables["Data.IR"], expected)).toBeLessThan(1e-14);
  expect(variables).toMatchObject({
    SourcePosition: [270, 30, 1.5, 0, -90, 1.5],
    ReceiverPosition: [0, 0.09, 0, 0, -0.09, 0],
    "Data.SamplingRate": [48000],
    "Data.Delay": [0, 0],
  });
  expect(attributes).toMatchObject({ SOFAConventions: "SimpleFreeFieldHRIR", License: "CC0" });
});

test("taps of other receivers are GeneralFIR", async () => {
  const details = { sampleRate: 8000, receiverPositions: "0.1 0 0" };
  const { attributes, variables } = await written(["mic_t0", "mic_t1"], [1, 2, 3, 4], details);
  expect(attributes.SOFAConventions).toBe("GeneralFIR");
  expect(variables).toMatchObject({ "Data.IR": [1, 3, 2, 4], ReceiverPosition: [0.1, 0, 0] });
});

test("transfer functions are written as they are", async () => {
  const { attributes, variables } = await written(["left_99.5Hz", "right_99.5Hz"], [1, 2, 3, 4, 5, 6, 7, 8], {
    dataType: "TF",
  });
  expect(attributes).toMatchObject({ SOFAConventions: "SimpleFreeFieldHRTF", DataType: "TF" });
  expect(variables).toMatchObject({ N: [99.5], "Data.Real": [1, 5, 3, 7], "Data.Imag": [2, 6, 4, 8] });
});

test("delays, credits and history pass from file to file", async () => {
  const credits = { License: "CC BY 4.0", Organization: "A lab", History: "Measured" };
  const delays = [1, 2.5, 3, 4];
  const variables = {
    SourcePosition: rows([0, 90].map((azimuth) => [azimuth, 0, 1])),
    "Data.Delay": { shape: [2, 2], values: delays },
  };
  const document = await sofaFormat.read([await sofaFile(variables, credits)], { keepDelays: true, domain: "time" });
  expect([...(document.delays ?? [])]).toEqual([1, 3, 2.5, 4]);
  expect(await contents(sofaFormat.write(document))).toMatchObject({
    attributes: { ...credits, History: "Measured\nWritten by optisphere" },
    variables: { "Data.Delay": delays, "Data.IR": Array.from({ length: 16 }, (_, i) => i) },
  });
  const write = (...list: number[]) => contents(sofaFormat.write({ ...document, delays: Float64Array.from(list) }));
  await expect(write(1, 2)).rejects.toThrow("There are 2 delays");
  await expect(write(1, 2, -3, 4)).rejects.toThrow("Delay 2 is -3");
});

const rate = { sampleRate: 4, length: 2 };

test.each([
  ["have no names", undefined, [1, 2], rate],
  ['one is "height"', ["height"], [1, 2], rate],
  ["details sampleRate", ["left_0Hz"], [1, 2], {}],
  ['Signal 2 is none, but "left_2Hz"', ["left_0Hz"], [1, 2], rate],
  ['Signal 1 is "left_2Hz"', ["left_2Hz", "left_0Hz"], [1, 2, 3, 4], rate],
  ['"left_2Hz" is complex', ["left_0Hz", "left_2Hz"], [1, 0, 2, 0, 3, 0, 4, 1], rate],
  ["missing value", ["left_t0"], [1, Number.NaN], rate],
  ["over the limit", ["left_0Hz"], [1, 2], { ...rate, length: 1e12 }],
  ["x y z for each", ["left_t0"], [1, 2], { ...rate, receiverPositions: "1 2" }],
  ["distance is", ["left_t0"], [1, 2], { ...rate, distance: "far" }],
])("refuses with: %s", async (message, names, values, details) => {
  await expect(written(names, values, details)).rejects.toThrow(message);
});
