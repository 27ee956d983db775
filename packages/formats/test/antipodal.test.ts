import { csvFormat, jsonFormat, npyFormat } from "@optisphere/formats";
import { expect, it } from "vitest";

const grid = { bandLimit: 1, antipodal: true, rings: [{ theta: 0, count: 1, phi0: 0 }] };
const read = (text) => csvFormat.read([new TextEncoder().encode(text)]);

it("keeps a grid's antipodal flag in CSV and JSON", async () => {
  const trip = (format) => format.read(format.write({ kind: "grid", grid }));
  expect((await trip(jsonFormat)).grid).toEqual(grid);
  expect((await trip(csvFormat)).metadata).toEqual({ bandLimit: 1, antipodal: true });
});

it("reads the flag in any letter case, and refuses other words", async () => {
  expect((await read("# antipodal: FALSE,\ntheta,phi\n0,0\n")).metadata).toEqual({ antipodal: false });
  await expect(read("# antipodal: maybe\ntheta,phi\n0,0\n")).rejects.toThrow(/true or false.*maybe/);
});

it("warns that an array drops the flag", () => {
  const told = [];
  for (const antipodal of [true, false]) {
    npyFormat.write({ kind: "grid", grid: { ...grid, antipodal } }, { onWarning: (message) => told.push(message) });
  }
  expect(told).toEqual([expect.stringContaining("antipodal")]);
});
