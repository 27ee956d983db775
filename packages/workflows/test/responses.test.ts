import type { SamplesDocument } from "@optisphere/formats";
import type { ImageShape } from "@optisphere/plot";
import { gridPoints, latLonGrid } from "@optisphere/sampling";
import { fit } from "@optisphere/workflows";
import { type PlotOptions, plot } from "@optisphere/workflows/plot";
import { expect, test } from "vitest";

const points = gridPoints(latLonGrid({ step: 10 }));

/** At 1000 Hz an ear has 1 + y/2 + z/4, with y towards its own side. The other bins are flat. */
function hrtf(lowest = Math.PI): SamplesDocument {
  const kept = [...points.theta.keys()].filter((i) => points.theta[i] <= lowest);
  const [theta, phi] = [points.theta, points.phi].map((angles) => Float64Array.from(kept, (i) => angles[i]));
  const bins = [1, -1].flatMap((side) => [0, 1000, 2000].map((hertz) => ({ side, hertz })));
  const values = bins.flatMap(({ side, hertz }) =>
    [...theta].flatMap((t, i) => [
      0,
      hertz === 1000 ? 1 + (side * Math.sin(t) * Math.sin(phi[i])) / 2 + Math.cos(t) / 4 : 0.1,
    ]),
  );
  const names = bins.map(({ side, hertz }) => `${side > 0 ? "left" : "right"}_${hertz}Hz`);
  const signals = { values: Float64Array.from(values), complex: true, signals: 6, names };
  return { kind: "samples", points: { theta, phi }, ...signals, metadata: {} };
}

/** The colour at a fraction of the way across, at 1000 Hz. */
async function colours(input: Parameters<typeof plot>[0], options: PlotOptions) {
  const { picture } = await plot(input, { width: 400, ...options });
  const { width, height, pixels } = picture.shapes[0] as ImageShape;
  return (across: number) => [...pixels.subarray(4 * ((height >> 1) * width + Math.floor(across * width))).slice(0, 3)];
}

/** Viridis's two ends, and grey. */
const [QUIET, LOUD, GAP] = [
  [68, 1, 84],
  [253, 231, 37],
  [176, 176, 176],
];

test.each(["samples", "coefficients"])("each ear is loud on its own side and above, from %s", async (kind) => {
  const input = kind === "samples" ? hrtf() : (await fit(hrtf(), { bandLimit: 2 })).document;
  // The sides are at +3.5 and −6 dB, above is at +1.9 and below at −2.5.
  const left = await colours(input, { plane: "horizontal", range: [-5, 3] });
  expect([left(0.25), left(0.75)]).toEqual([QUIET, LOUD]);
  const right = await colours(input, { plane: "horizontal", ear: "right", range: [-5, 3] });
  expect([right(0.25), right(0.75)]).toEqual([LOUD, QUIET]);
  const median = await colours(input, { plane: "median", range: [-1.8, 1.4] });
  expect([median(0), median(0.5)]).toEqual([QUIET, LOUD]);
});

test("a cap with no samples is grey", async () => {
  expect((await colours(hrtf(2.2), { plane: "median" }))(0.02)).toEqual(GAP);
});

test("a map takes the nearest bin, and says so", async () => {
  const said: string[] = [];
  const listen = ({ message }: { message: string }) => said.push(message);
  const { picture } = await plot(hrtf(), { frequency: 1200, ear: "right", width: 200, onNote: listen });
  const words = { title: "Right ear at 1000 Hz", label: "Level (dB)", width: 200 };
  expect(picture).toEqual((await plot(hrtf(), { column: "right_1000Hz", part: "level", ...words })).picture);
  await plot(hrtf(), { frequency: 9000, width: 200, onWarning: listen });
  expect(said).toEqual(["Drawing 1000 Hz, the bin nearest to 1200 Hz.", expect.stringContaining("from 0 to 2000 Hz")]);
});

test.each<[PlotOptions, string]>([
  [{ plane: "median", frequency: 1 }, "does not go with"],
  [{ frequency: 1, column: 2 }, "does not go with"],
  [{ ear: "left" }, "needs"],
  [{ frequency: 1, ear: "third" }, "one of left, right"],
])("%j is refused", async (options, message) => {
  await expect(plot(hrtf(), options)).rejects.toThrow(message);
});

test("only an automatic penalty on HRTFs names the better command", async () => {
  const warnings = async (samples: SamplesDocument, regularization: number | "auto") => {
    const said: string[] = [];
    await fit(samples, { bandLimit: 2, regularization, onWarning: ({ message }) => said.push(message) });
    return said;
  };
  expect(await warnings(hrtf(), "auto")).toEqual([expect.stringMatching(/one penalty.*upsample/is)]);
  expect(await warnings(hrtf(), 1e-4)).toEqual([]);
  expect(await warnings({ ...hrtf(), names: undefined }, "auto")).toEqual([]);
});
