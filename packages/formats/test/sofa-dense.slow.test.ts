import { sofaFormat } from "@optisphere/formats/sofa";
import { expect, test } from "vitest";

test("two ears with 512 taps at every 2° are written and read back", async () => {
  const count = 89 * 180;
  const theta = new Float64Array(count).map((_, i) => ((1 + Math.floor(i / 180)) * Math.PI) / 90);
  const phi = theta.map((_, i) => ((i % 180) * Math.PI) / 90);
  const names = ["left", "right"].flatMap((ear) => Array.from({ length: 512 }, (_, tap) => `${ear}_t${tap}`));
  const values = new Float64Array(count * names.length).map((_, i) => i);
  const signals = { values, complex: false, signals: names.length, names };
  const metadata = { details: { sampleRate: 44100 } };
  const file = sofaFormat.write({ kind: "samples", points: { theta, phi }, ...signals, metadata });
  const back = await sofaFormat.read(file, { domain: "time" });
  expect(back.values.length).toBe(values.length);
  expect(back.values.every((value, i) => value === i)).toBe(true);
});
