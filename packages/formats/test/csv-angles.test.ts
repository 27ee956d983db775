import { csvFormat, FormatError } from "@optisphere/formats";
import fc from "fast-check";
import { expect, test } from "vitest";

const read = (text, options = {}) => csvFormat.read([new TextEncoder().encode(text)], { onWarning() {}, ...options });

test("minutes and seconds take the sign of the whole angle, also below one degree", async () => {
  const part = fc.nat(59);
  const property = fc.asyncProperty(fc.oneof(fc.constant(0), fc.nat(179)), part, part, async (d, m, s) => {
    const cells = [`-${d}:${m}:${s}`, `${d}°${m}′${s}″W`, `W ${d} ${m} ${s}`, `${d}° ${m}' ${s},0'' w`];
    const joined = await read(`lat;lon\n${cells.map((cell) => `10;${cell}\n`).join("")}`);
    const apart = await read(`lat,lon,lon_min,lon_sec\n10,-${d},${m},${s}\n`);
    const expected = (-(3600 * d + 60 * m + s) / 648000) * Math.PI;
    for (const phi of [...joined.points.phi, ...apart.points.phi]) expect(phi).toBeCloseTo(expected, 14);
  });
  await fc.assert(property, { seed: 17, numRuns: 40 });
});

test("any jumble of angles, quotes and labels gives points on the sphere or a FormatError", async () => {
  const piece = fc.constantFrom(..."1|20|59.5|-9999|°|′|'|\"|:| |N|W|#|-|Total|\n|,".split("|"));
  const cell = fc.oneof(fc.constantFrom("1", "20", "S"), fc.string({ unit: piece, maxLength: 5 }));
  const header = fc.constantFrom("lat,lon,value", "id,lat,lon,v", "lat,NS,lon,v", "lat,lat_min,lon", "x,y,z,v");
  const rows = fc.array(fc.array(cell, { minLength: 3, maxLength: 4 }), { maxLength: 4 });
  const property = fc.asyncProperty(header, rows, fc.boolean(), async (names, cells, hashRows) => {
    const result = await read([names, ...cells].join("\n"), { hashRows }).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(FormatError);
    else expect(result.points.theta.every((theta) => theta >= 0 && theta <= Math.PI)).toBe(true);
  });
  await fc.assert(property, { seed: 17, numRuns: 500 });
});
