import { describe, expect, it } from "vitest";
import { cli, csv, largestDifference, output, table, withoutReport } from "./harness.js";
import { POSITIONS, placed, samplesOn } from "./positions.js";

describe.each(Object.keys(POSITIONS))("positions as %s", (header) => {
  it.each([
    "12",
    "6 --kind gauss",
    "5 --kind mcewen-wiaux",
    "7 --kind driscoll-healy",
    "7 --kind antipodal",
    "8 --guard 1",
  ])("are snapped to grid %s from two decimals or four digits", async (grid) => {
    const rows = await samplesOn(grid);
    const expected = table(await output("forward -", csv("theta,phi,value", rows))).rows;
    for (const spell of [(value) => value.toFixed(2), (value) => value.toPrecision(4)]) {
      const { stdout, stderr } = await cli("forward -", placed(header, rows, spell));
      expect(withoutReport(stderr)).toMatch(header === "x,y,z" ? /^(warning: .*moved onto it.*\n)?$/ : /^$/);
      // The rows of a ring at a pole differ in their last bits, and x, y, z lose their order.
      expect(largestDifference(table(stdout).rows, expected)).toBeLessThan(1e-14);
    }
  });
});
