import { createReadStream, existsSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { sofaFormat } from "@optisphere/formats/sofa";
import { expect, test } from "vitest";
import { cli, csv, refusal, scratch } from "./harness.js";

const [COUNT, TAPS] = [60, 8];

/** Unit impulses down to −40°, with the time between the ears in Data.Delay. One measurement is silent. */
async function capped(path: string) {
  const steps = Float64Array.from({ length: COUNT }, (_, i) => i + 0.5);
  const points = { theta: steps.map((k) => Math.acos(1 - (1.64 * k) / COUNT)), phi: steps.map((k) => 2.4 * k) };
  const leftward = Array.from(points.theta, (theta, i) => Math.sin(theta) * Math.sin(points.phi[i]));
  const names = ["left", "right"].flatMap((ear) => Array.from({ length: TAPS }, (_, tap) => `${ear}_t${tap}`));
  const values = Float64Array.from(
    names.flatMap((name) => leftward.map((_, i) => Number(name.endsWith("t0") && i !== 5))),
  );
  const delays = Float64Array.from([-15, 15].flatMap((most) => leftward.map((y) => 20 + most * y)));
  const metadata = { details: { sampleRate: 48000, license: "CC BY 4.0" } };
  await writeFile(
    path,
    sofaFormat.write({
      kind: "samples",
      points,
      values,
      delays,
      names,
      signals: names.length,
      complex: false,
      metadata,
    }),
  );
  return path;
}

test("upsample keeps the level in a cap, Data.Delay and the licence, and says what it guessed and left out", async () => {
  const file = scratch();
  writeFileSync(
    file("at.csv"),
    csv("azimuth,elevation", [
      [90, 0],
      [0, -80],
    ]),
  );
  const { stderr } = await cli(
    `hrtf upsample ${await capped(file("a.sofa"))} --at ${file("at.csv")} -o ${file("b.sofa")}`,
  );
  expect(stderr).toMatch(/at 1 of the 60 directions.*for 1 of the 2 new directions.*0\.0 dB off.* \d µs/s);
  const found = await sofaFormat.read(createReadStream(file("b.sofa")), { domain: "time", keepDelays: true });
  expect(found.metadata.details).toMatchObject({ license: "CC BY 4.0", history: expect.stringContaining("from 59") });
  expect(Array.from(found.delays ?? [], Math.round)).toEqual([5, 20, 35, 20]);
  expect([...found.values.subarray(0, 4)]).toEqual([1, 1, 0, 0].map((tap) => expect.closeTo(tap, 9)));
});

test("decoder refuses another kind of file, and an order that is too high, and writes nothing", async () => {
  const file = scratch();
  const sofa = await capped(file("a.sofa"));
  expect(await refusal(`hrtf decoder ${sofa} --order 1 -o ${file("d.csv")}`)).toContain("end the name in .wav");
  expect((await cli(`hrtf decoder ${sofa} --order 7 -o ${file("d.wav")}`)).stderr).toContain("Choose order 6 or less");
  expect(existsSync(file("d.wav"))).toBe(false);
});
