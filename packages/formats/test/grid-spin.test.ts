import { optimalGrid } from "@optisphere/sampling";
import { expect, it } from "vitest";
import { csvFormat, jsonFormat } from "../src/index.js";

const document = { kind: "grid", grid: optimalGrid(4, { guard: 2 }), metadata: { spin: -2 } } as const;

it("keeps the spin that a grid was made for", async () => {
  expect(await jsonFormat.read(jsonFormat.write(document))).toEqual(document);
  expect(await csvFormat.read(csvFormat.write(document))).toMatchObject({ metadata: { bandLimit: 4, spin: -2 } });
});

it.each([1.5, "2", null])("refuses a spin of %j", async (spin) => {
  const bytes = new TextEncoder().encode(JSON.stringify({ ...document.grid, spin }));
  await expect(jsonFormat.read([bytes])).rejects.toThrow(/spin must be a whole number/);
});
