import type { ReadOptions } from "@optisphere/formats";
import { sofaFormat } from "@optisphere/formats/sofa";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CARTESIAN, directBin, largestGap, responses, rows, SPHERICAL, sofaFile } from "./sofa-files.js";

type Variables = Parameters<typeof sofaFile>[0];

async function read(variables: Variables, options: ReadOptions = {}, attributes = {}) {
  const warnings: string[] = [];
  const bytes = await sofaFile(variables, attributes);
  return { ...(await sofaFormat.read([bytes], { ...options, onWarning: (text) => warnings.push(text) })), warnings };
}

/** Azimuth and elevation in degrees, and the distance. */
async function seen(variables: Variables) {
  const { points, metadata } = await read(variables);
  const degrees = (angle: number) => Number(((angle * 180) / Math.PI).toFixed(9)) + 0;
  const angles = [...points.theta].flatMap((theta, i) => [degrees(points.phi[i]), degrees(Math.PI / 2 - theta)]);
  return [...angles, metadata.details?.distance];
}

describe("responses", () => {
  test("any length, delay and storage gives the direct sum", async () => {
    const delay = fc.oneof(fc.nat(40), fc.double({ min: 0, max: 40, noNaN: true }));
    const arbitrary = fc.record({
      taps: fc.integer({ min: 1, max: 33 }),
      delays: fc.oneof(fc.constant([0, 0]), ...[2, 6].map((n) => fc.array(delay, { minLength: n, maxLength: n }))),
      dtype: fc.constantFrom("<d", "<f", "<h", "<q"),
      isChunked: fc.boolean(),
    });
    const property = fc.asyncProperty(arbitrary, async ({ taps, delays, dtype, isChunked }) => {
      const ir = [0, 1, 2].map((m) =>
        [0, 1].map((r) => Array.from({ length: taps }, (_, n) => Math.round(9 * Math.sin(1 + m + 5 * r + n * n)))),
      );
      const { values, metadata } = await read({
        SourcePosition: rows([0, 10, 20].map((azimuth) => [azimuth, 0, 1])),
        "Data.IR": { ...responses(ir), dtype, chunks: isChunked ? [2, 1, taps] : undefined },
        "Data.Delay": { shape: [delays.length / 2, 2], values: delays },
      });
      const length = Number(metadata.details?.length);
      expect(length).toBeGreaterThanOrEqual(taps + Math.max(...delays));
      const expected = [0, 1].flatMap((r) =>
        Array.from({ length: (length >> 1) + 1 }, (_, k) =>
          ir.flatMap((pair, m) => directBin(pair[r], delays[(2 * m + r) % delays.length], length, k)),
        ).flat(),
      );
      // The direct sum has 33 terms up to 9, with angles up to 200.
      expect(largestGap(values, expected)).toBeLessThan(1e-11);
    });
    await fc.assert(property, { seed: 7, numRuns: 40 });
  });

  test("signals are named by ear and frequency", async () => {
    const { names, complex } = await read({
      "Data.SamplingRate": { shape: [1], values: [44.1], attributes: { Units: "kHz" } },
    });
    expect(names).toEqual(["left", "right"].flatMap((ear) => [0, 11025, 22050].map((f) => `${ear}_${f}Hz`)));
    expect(complex).toBe(true);
  });

  test("a delay longer than the response moves it whole", async () => {
    const { values, names, complex } = await read({ "Data.Delay": rows([[5, 1]]) }, { domain: "time" });
    expect([...values]).toEqual([0, 0, 0, 0, 0, 0, 1, 2, 3, 0, 4, 5, 6, 7, 0, 0, 0, 0]);
    expect([names?.[0], names?.[17], complex]).toEqual(["left_t0", "right_t8", false]);
  });

  test("a fractional delay moves a smooth pulse", async () => {
    const pulse = (centre: number, length: number) =>
      Array.from({ length }, (_, n) => Math.exp(-((n - centre) ** 2) / 18));
    const variables = { "Data.IR": responses([[pulse(24, 48), pulse(24, 48)]]), "Data.Delay": rows([[60.25, 0.5]]) };
    const { values, signals } = await read(variables, { domain: "time" });
    // The pulse is cut at exp(−32), and its spectrum ends at exp(−44).
    expect(largestGap(values, [...pulse(84.25, signals / 2), ...pulse(24.5, signals / 2)])).toBeLessThan(1e-12);
  });

  test("negative delays keep their difference, with a warning", async () => {
    const { values, warnings } = await read({ "Data.Delay": rows([[1, -1]]) }, { domain: "time" });
    expect([...values]).toEqual([0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 0, 0]);
    expect(warnings).toEqual([expect.stringContaining("negative")]);
  });

  test("netCDF's fill value is missing", async () => {
    const { values } = await read({ "Data.IR": responses([[[1], [9.969209968386869e36]]]) });
    expect([values[0], values[2]]).toEqual([1, Number.NaN]);
  });

  test("transfer functions keep their frequencies", async () => {
    const variables = {
      N: { shape: [2], values: [100, 1234.5] },
      "Data.Real": responses([[[1, 2]]]),
      "Data.Imag": responses([[[3, 4]]]),
    };
    const attributes = { DataType: "TF", SOFAConventions: "GeneralTF" };
    const { values, names } = await read(variables, {}, attributes);
    expect([[...values], names]).toEqual([
      [1, 3, 2, 4],
      ["receiver0_100Hz", "receiver0_1234.5Hz"],
    ]);
    await expect(read(variables, { domain: "time" }, attributes)).rejects.toThrow("no taps");
  });
});

describe("directions", () => {
  test.each([
    ["azimuths from −180", rows([[-90, 30, 2]], SPHERICAL)],
    ["no attributes", rows([[270, 30, 2]])],
    ["an elevation past the pole", rows([[90, 150, 2]], SPHERICAL)],
    ["radians", rows([[-Math.PI / 2, Math.PI / 6, 2]], { Type: "Spherical", Units: "radian radian meter" })],
    ["cartesian", rows([[0, -Math.sqrt(3), 1]], CARTESIAN)],
    ["centimetres", rows([[0, -100 * Math.sqrt(3), 100]], { Type: "cartesian", Units: "cm" })],
  ])("%s", async (_, SourcePosition) => {
    expect(await seen({ SourcePosition })).toEqual([270, 30, 2]);
  });

  test("a listener who turns left hears a fixed source on the right", async () => {
    const variables = {
      SourcePosition: rows([[3, 0, 1]], CARTESIAN),
      ListenerPosition: rows([[1, 0, 1]], CARTESIAN),
      ListenerView: rows(
        [
          [0, 0, 1],
          [90, 0, 1],
          [0, 20, 1],
        ],
        SPHERICAL,
      ),
      ListenerUp: rows([[0, 90, 1]]),
      "Data.IR": responses([[[1]], [[1]], [[1]]]),
    };
    expect(await seen(variables)).toEqual([0, 0, 270, 0, 0, -20, 2]);
  });

  test.each([
    ["0 0 1 with no type is z", [0, 0, 1]],
    ["angles with no type follow the view", [0, 90, 1]],
    ["angles need no radius", [0, 90, 0]],
  ])("up for a turning head: %s", async (_, up) => {
    const views = [15, 90, 180].map((azimuth) => [azimuth, 0, up[2]]);
    const turning = { ListenerView: rows(views, SPHERICAL), "Data.IR": responses([[[1]], [[1]], [[1]]]) };
    expect(await seen({ ...turning, ListenerUp: rows([up]) })).toEqual([345, 0, 270, 0, 180, 0, 1]);
  });

  test("0 0 1 is the front for a listener who looks at the floor", async () => {
    const variables = { ListenerView: rows([[0, -90, 1]], SPHERICAL), ListenerUp: rows([[0, 0, 1]]) };
    expect((await seen(variables))[1]).toBe(90);
  });

  test("a radius of 0 leaves a direction with no distance", async () => {
    const EmitterPosition = { shape: [1, 3, 1], values: [40, 10, 0], attributes: SPHERICAL };
    expect(await seen({ SourcePosition: rows([[30, -20, 0]], SPHERICAL), EmitterPosition })).toEqual([
      30,
      -20,
      undefined,
    ]);
  });

  test.each([[[1, 3]], [[1, 3, 1]]])("one row of shape %j places every receiver", async (shape) => {
    const { metadata } = await read({ ReceiverPosition: { shape, values: [0.5, 0, 0], attributes: CARTESIAN } });
    expect(metadata.details?.receiverPositions).toBe("0.5 0 0; 0.5 0 0");
  });

  test("a listener on their left side has the ceiling on the right", async () => {
    const variables = { SourcePosition: rows([[0, 90, 1]], SPHERICAL), ListenerUp: rows([[0, 1, 0]]) };
    expect(await seen(variables)).toEqual([270, 0, 1]);
  });

  test("one of several distances is chosen", async () => {
    const variables = {
      SourcePosition: rows(
        [
          [0, 0, 1],
          [0, 0, 0.5],
          [90, 0, 1.001],
        ],
        SPHERICAL,
      ),
    };
    await expect(read(variables)).rejects.toMatchObject({ setting: ["distance", "0.5, 1.001"] });
    await expect(read(variables, { distance: 2 })).rejects.toThrow("No source is at 2 m");
    const { values } = await read(variables, { distance: 1, domain: "time" });
    expect([...values.subarray(0, 2)]).toEqual([0, 16]);
  });
});

describe("receivers and credits", () => {
  const ears = (y: number) => ({ ReceiverPosition: { shape: [2, 3, 1], values: [0, y, 0, 0, -y, 0] } });

  test.each([
    [0.09, { SOFAConventions: "GeneralFIR" }, "left_0Hz", 0.09, 0],
    [0, { SOFAConventions: "GeneralFIR" }, "receiver0_0Hz", 0, 0],
    [-0.09, {}, "right_0Hz", -0.09, 1],
    [-0.09, { APIName: "ARI SOFA API for Matlab/Octave", APIVersion: "0.4.4" }, "left_0Hz", 0.09, 1],
  ])("receiver 0 at y = %d with %o is %s", async (y, attributes, name, kept, warningCount) => {
    const { names, metadata, warnings } = await read(ears(y), {}, attributes);
    expect([names?.[0], warnings.length]).toEqual([name, warningCount]);
    expect(metadata.details?.receiverPositions).toBe(`0 ${kept} 0; 0 ${-kept} 0`);
  });

  test("credits become details, each on one line", async () => {
    const { metadata } = await read(
      {},
      {},
      { License: "CC BY 4.0", Organization: "TH Köln", History: "a\nb", Title: "" },
    );
    const credits = { license: "CC BY 4.0", organization: "TH Köln", history: "a; b" };
    expect(metadata.details).toEqual({ sampleRate: 48000, length: 4, distance: 1, ...credits });
  });
});
