import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { outlineTable } from "../src/engine.js";
import { csvFormat, type TableReadOptions } from "../src/index.js";

const bytes = (text: string) => new TextEncoder().encode(text);
const outline = (text: string, options?: TableReadOptions) => outlineTable(bytes(text), options);
const columns = async (text: string, options?: TableReadOptions) =>
  (await outline(text, options)).columns.map(({ heading, example, name, use }) => [heading, example, name, use]);

describe("the outline of a table", () => {
  it("says what each column was read as", async () => {
    const text = "id;Lat (°);Lon (°);Remark;Gain;weight\n7;10,5;20;dry;0,25;2\n8;30;40;wet;0,5;1\n";
    const warnings: string[] = [];
    const found = await outline(text, { weights: true, onWarning: (warning) => warnings.push(warning) });
    expect(found.columns).toMatchObject([
      { heading: "id", example: "7", use: "values", signal: 0, isLabel: true },
      { heading: "Lat (°)", example: "10,5", use: "latitude" },
      { heading: "Lon (°)", use: "longitude" },
      { heading: "Remark", example: "dry", name: "skip", use: "none" },
      { heading: "Gain", use: "values", signal: 1, isLabel: false },
      { heading: "weight", use: "weight" },
    ]);
    expect(warnings).toEqual([expect.stringContaining("Remark")]);
  });

  it("keeps the file's headings under other names, and knows the parts of an angle", async () => {
    expect(await columns("Tilt,Pan,SPL\n10,20,3\n", { columns: ["el", "az", "SPL"] })).toEqual([
      ["Tilt", "10", "el", "elevation"],
      ["Pan", "20", "az", "azimuth"],
      ["SPL", "3", "SPL", "values"],
    ]);
    const uses = (await columns("lat_deg,lat_min,lon,value\n10,30,20,3\n")).map((column) => column[3]);
    expect(uses).toEqual(["latitude", "angle part", "longitude", "values"]);
  });

  it("lists the lines that gave no row", async () => {
    const text = [
      "Run 7",
      "# by the window",
      "id,lat,lon,value,note",
      ",deg,deg,K,",
      '1,10,20,1,"two',
      'lines"',
      "#2,15,20,1,",
      "",
      "id,lat,lon,value,note",
      "3,30,40,2,",
      "Total,,,3,",
    ].join("\n");
    const found = await outline(text);
    expect("skipped" in found && found.skipped.map(({ line }) => line)).toEqual([1, 7, 9, 11]);
  });

  it("guesses the columns of a table that is refused", async () => {
    expect(await outline("Run 7\nName;Tilt;Pan\nA1;10,5;20\n")).toMatchObject({
      refusal: { line: 2, setting: ["columns", expect.any(String)] },
      lacksPosition: true,
      columns: [
        { heading: "Name", example: "A1" },
        { heading: "Tilt", example: "10,5", use: "values" },
        { heading: "Pan", example: "20" },
      ],
    });
    expect(await columns("1 2 3 4\n", { columns: ["lat", "skip", "a", "b"] })).toEqual([
      ["", "1", "lat", "latitude"],
      ["", "2", "skip", "none"],
      ["", "3", "a", "values"],
      ["", "4", "b", "values"],
    ]);
  });

  it("takes neither a title with numbers nor a row of units for the header of a faulty table", async () => {
    expect(await outline("Run 7 of 12\nlat,lon,value\ndeg,deg,K\n10,20,1\n20,30,2\n30,4o,3\n")).toMatchObject({
      refusal: { line: 6 },
      lacksPosition: false,
      columns: [{ heading: "lat", use: "latitude" }, { heading: "lon" }, { heading: "value", example: "1" }],
    });
  });

  it("agrees with the reader on any text, and has names that change nothing", async () => {
    const cell = fc.constantFrom("1", "25", "-7.5", "", "x", "NaN", '"', "#3", "Total");
    const header = fc.shuffledSubarray(["lat", "lon", "value", "id", "note", "weight"], { minLength: 3 });
    const table = header.chain((names) =>
      fc
        .array(fc.array(cell, { minLength: names.length, maxLength: names.length }), { maxLength: 3 })
        .map((rows) => [names, names.map((_, i) => 20 + i), ...rows].join("\n")),
    );
    const property = fc.asyncProperty(table, async (text) => {
      const found = await outline(text);
      const read = await csvFormat.read([bytes(text)]).catch((error) => error);
      expect("document" in found ? found.document : found.refusal).toEqual(read);
      if (!("document" in found)) return;
      expect(await csvFormat.read([bytes(text)], { columns: found.columns.map(({ name }) => name) })).toEqual(read);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
