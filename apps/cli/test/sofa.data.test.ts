import { readFileSync } from "node:fs";
import { sofaFormat } from "@optisphere/formats/sofa";
import { expect, test } from "vitest";
import { contents } from "../../../packages/formats/test/sofa-files.js";
import { cli, csv, output, publicFile, refusal, scratch } from "./harness.js";

const kemar = () => publicFile("MIT_KEMAR_normal_pinna.sofa");

const energy = (values: number[]) => values.reduce((sum, value) => sum + value * value, 0);

test("inspect says what KEMAR holds", async () => {
  expect(await output(["inspect", kemar()])).toMatch(/710\n.*-40 to 90 .*1.4 m.*left, right.*512 taps at 44100 Hz/s);
});

test("the left ear is louder for a source at azimuth 90°", async () => {
  const { points, values, names } = await sofaFormat.read([readFileSync(kemar())], { domain: "time" });
  const row = points.theta.findIndex((theta, i) => Math.hypot(theta - Math.PI / 2, points.phi[i] - Math.PI / 2) < 1e-9);
  const [left, right] = ["left", "right"].map((ear) =>
    energy((names ?? []).flatMap((name, signal) => (name.startsWith(ear) ? [values[710 * signal + row]] : []))),
  );
  expect(names?.[0]).toBe("left_t0");
  expect(left).toBeGreaterThan(10 * right);
});

test("a cap with no measurements is reported", async () => {
  const fit = (lmax: number) => ["fit", kemar(), "--lmax", String(lmax), "-o", scratch()("c.npy")];
  expect((await cli(fit(5))).stderr).toMatch(/^[^\n]*condition number 1(4|3\.[5-9])[^\n]*\n$/);
  expect((await cli(fit(10))).stderr).toMatch(/warning: .*condition number is 2\.[23]\d*e\+3/);
  expect(await refusal(fit(14))).toMatch(/rank is 222 of 225.*--regularization/);
});

test("a regularised fit works there", async () => {
  const file = scratch();
  const fit = await cli(["fit", kemar(), "--lmax", "14", "--regularization", "1e-3", "-o", file("c.csv")]);
  expect([fit.code, fit.stderr.includes("warning")]).toEqual([0, false]);
  await output(
    `evaluate ${file("c.csv")} --at - -o ${file("b.sofa")}`,
    csv("azimuth,elevation", [
      [90, 0],
      [0, -90],
    ]),
  );
  const { variables, attributes } = await contents([readFileSync(file("b.sofa"))]);
  const [left, right, ...below] = [0, 1, 2, 3].map((i) => energy(variables["Data.IR"].slice(512 * i, 512 * (i + 1))));
  expect(left).toBeGreaterThan(5 * right);
  expect(Math.max(...below)).toBeLessThan(left);
  expect(attributes).toMatchObject({ DatabaseName: "MIT", ListenerShortName: "KEMAR, normal pinna" });
});
