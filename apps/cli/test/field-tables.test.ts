// Tables as they come from the field. Each holds the plane 20 + 5z + 2x, whose coefficients are known in closed form.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { cli, csv, gridRows, largestDifference, refusal, saved, table } from "./harness.js";

const RADIAN = Math.PI / 180;
const plane = (lat, lon) => 20 + 5 * Math.sin(lat * RADIAN) + 2 * Math.cos(lat * RADIAN) * Math.cos(lon * RADIAN);
const side = 2 * Math.sqrt((2 * Math.PI) / 3);
const PLANE = [
  [0, 0, 20 * Math.sqrt(4 * Math.PI), 0],
  [1, -1, side, 0],
  [1, 0, 5 * Math.sqrt((4 * Math.PI) / 3), 0],
  [1, 1, -side, 0],
];
// Multiples of 0.005°, which are whole seconds.
const ROWS = Array.from({ length: 30 }, (_, i) => {
  const [lat, lon] = [75.165 - 5.205 * i, ((137.505 * i) % 360) - 179.75].map((angle) => Number(angle.toFixed(3)));
  return [lat, lon, plane(lat, lon)];
});
const rows = (header, change) => csv(header, ROWS.map(change));
const CLEAN = csv("lat,lon,value", ROWS);
const letter = (angle, pair) => pair[angle < 0 ? 1 : 0];

function parts(angle) {
  const seconds = Math.round(Math.abs(angle) * 3600);
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
}

const spelled = (spell) =>
  rows("lat,lon,value", ([lat, lon, value]) => [
    spell(parts(lat), letter(lat, "NS")),
    spell(parts(lon), letter(lon, "EW")),
    value,
  ]);

/** Expects the plane, and returns the messages. */
async function expectPlane(text, flags = "", command = "fit", error = 1e-9) {
  const { code, stdout, stderr } = await cli(`${command} - --band-limit 2 ${flags}`.trim(), text);
  expect(code, stderr).toBe(0);
  expect(largestDifference(table(stdout).rows, PLANE)).toBeLessThan(error);
  return stderr;
}

/** Expects a warning, and the plane with the flag that it names. */
async function expectAdvice(text, warning) {
  const { stderr } = await cli("fit - --band-limit 2", text);
  expect(stderr).toMatch(warning);
  return expectPlane(text, /, pass (--.*)/.exec(stderr)?.[1]);
}

test.each(
  Object.entries({
    "hemispheres in columns": rows("lat,NS,lon,EW,value", ([lat, lon, value]) => [
      ...[Math.abs(lat), letter(lat, "NS"), Math.abs(lon), letter(lon, "EW"), value],
    ]),
    "hemispheres as words": rows("lat,lon,a,b,value", ([lat, lon, value]) => [
      ...[Math.abs(lat), Math.abs(lon), letter(lat, ["North", "South"]), letter(lon, ["east", "west"]), value],
    ]),
    "minutes and seconds in columns": rows(
      "lat_deg,lat_min,lat_sec,lat_hem,lon_deg,lon_min,lon_sec,lon_hem,value",
      ([lat, lon, value]) => [...parts(lat), letter(lat, "NS"), ...parts(lon), letter(lon, "EW"), value],
    ),
    primes: spelled(([d, m, s], h) => `${d}°${m}′${s}.0″${h}`),
    "typed quotes": spelled(([d, m, s], h) => `${d}° ${m}' ${s}" ${h}`),
    "quotes in quotes": spelled(([d, m, s], h) => `"${d}°${m}'${s}""${h}"`),
    "decimal minutes": spelled(([d, m, s], h) => `${h} ${d}° ${(m + s / 60).toFixed(1)}'`),
    colons: spelled((angle, h) => ("SW".includes(h) ? "-" : "") + angle.join(":")),
    letters: spelled(([d, m, s], h) => `${"SW".includes(h) ? "-" : ""}${d}d${m}m${s}s`),
    spaces: spelled((angle, h) => `${angle.join(" ")} ${h}`),
    "CF units": rows("lat,lon,value\ndegrees_north,degrees_west,1", ([lat, lon, value]) => [lat, -lon, value]),
    "southward degrees": rows("lat (°S),lon (degrees),value", ([lat, lon, value]) => [-lat, lon, value]),
    "R's row names": rows('"lat" "lon" "value"', (row, i) => `"${2 * i + 3}" ${row.join(" ")}`),
    "R's row names without quotes": rows("lat\tlon\tvalue", (row, i) => [i + 1, ...row].join("\t")),
  }),
)("%s give the plane, from every row and with no warning", async (_, text) => {
  expect(await expectPlane(text)).toMatch(/^Fitted 4 coefficients to 30 rows[^\n]*\n$/);
});

test("what only looks like those forms is refused or left out", async () => {
  const fit = (text) => refusal("fit - --band-limit 1", text);
  expect(await fit("lat,NS,lon,value\n-10,N,20,1\n")).toMatch(/line 2: .*-10.*says N/);
  expect(await fit("lat,lon,value\n10,20,1\n10°75′N,20,1\n")).toMatch(/line 3: .*10°75′N/);
  expect(await fit("lat lon value\n1 20 3 4\n15 20 3 4\n")).toMatch(/line 3: .*Name every column/);
  expect(await fit('lat,lon,value,note\n0,0,1,"a\n10,20,2,b\n20,30,3,c"\n')).toMatch(/line 2: A double quote/);
  const wind = rows("lat,wind,lon,value", ([lat, lon, value], i) => [lat, "NS"[i % 2], lon, value]);
  expect(await expectPlane(wind)).toMatch(/"wind" holds no numbers/);
});

test.each([1, 3])("ids that start with #, in one row of %i, are counted and can be read", async (every) => {
  const text = rows("sample,lat,lon,value", (row, i) => [i % every ? i : `#${i}`, ...row]);
  const messages = await expectAdvice(`${text}# the end\n`, `line 2: Skipped ${30 / every} comments shaped like a row`);
  expect(messages).toMatch(/to 30 rows/);
});

test("fill values are missing, or get a warning that names the flag", async () => {
  expect(await expectPlane(`${CLEAN}30,60,9.96921e+36\n31,60,9.969209968386869e36\n`)).toMatch(/to 30 rows/);
  await expectAdvice(`${CLEAN}30,60,-9999\n`, /line 32: -9999 stands apart.*--missing -9999\n/);
  await expectAdvice(`${CLEAN}30,60,-999.9\n31,60,1e20\n`, /in 2 cells/);
});

test("angles named x, y, z, and ids and times, get a warning with the columns to pass", async () => {
  const heights = rows("x,y,z,value", ([lat, lon, value], i) => [lon, lat, 10 + i, value]);
  await expectAdvice(heights, /lengths differ.*--columns lon,lat,skip,value\n/);
  const ids = rows("k,lat,lon,time,value", ([lat, lon, value], i) => [i + 1, lat, lon, 1.7e9 + 61 * i, value]);
  await expectAdvice(ids, /"k", "time" look like ids or times/);
  const [picture, chosen] = [saved("a.svg", ""), saved("b.svg", "")];
  await cli(`plot - --width 300 -o ${picture}`, ids);
  await cli(`plot - --width 300 --signal value -o ${chosen}`, ids);
  expect(readFileSync(picture, "utf8")).toContain("<svg");
  expect(readFileSync(picture).equals(readFileSync(chosen))).toBe(true);
});

test("a totals row is left out if it says so, and else gets a warning", async () => {
  const sum = ROWS.reduce((total, row) => total + row[2], 0).toFixed(2);
  expect(await expectPlane(`${CLEAN}Total,,${sum}\n`)).toMatch(/line 32: Left out the row "Total"/);
  const named = rows("name,lat,lon,value", (row, i) => [`S${i}`, ...row]);
  expect(await expectPlane(`${named}Sum,12,40,${sum}\nMean,1,2,20\n`)).toMatch(/"Sum".*1 more such row/);
  expect(await expectPlane(rows("kind,lat,lon,value", (row) => ["mean", ...row]))).toMatch(/to 30 rows/);
  expect((await cli("fit - --band-limit 2", `${CLEAN}0,0,${sum}\n`)).stderr).toMatch(/line 32: .*the total/);
});

test("quoted cells may hold line breaks", async () => {
  const note = '"two\n\n# ""more"", lines"';
  const last = rows("lat,lon,value,note", (row) => [...row, note]);
  expect(await expectPlane(last)).toMatch(/to 30 rows/);
  expect(await expectPlane(rows("note,lat,lon,value", (row) => [note, ...row]))).toMatch(/to 30 rows/);
  expect(await expectPlane(last.replace(/.*\n/, ""), "--columns lat,lon,value,skip")).toMatch(/to 30 rows/);
});

test("every member of a gzip file is read, and a workbook is told apart", async () => {
  const members = Buffer.concat([CLEAN.slice(0, 200), CLEAN.slice(200), ""].map((part) => gzipSync(part)));
  expect((await cli(`fit ${saved("a.csv.gz", members)} --band-limit 2`)).stderr).toMatch(/to 30 rows/);
  const workbook = saved("a.xlsx", Buffer.from("PK\x03\x04\x14\0\0\0\b\0[Content_Types].xml\xff", "latin1"));
  expect(await refusal(`fit ${workbook} --band-limit 2`)).toMatch(/\.xlsx.*Save the table as CSV/);
});

async function rig(repeats, jitter) {
  const places = (await gridRows("8")).map(([theta, phi]) => [phi / RADIAN, 90 - theta / RADIAN]);
  return repeats.flatMap((offset, k) =>
    places.map(([azimuth, elevation], i) => {
      const [east, north] = [7, 11].map((rate) => jitter * Math.sin(rate * i + k));
      const moved = [azimuth + east, Math.max(-90, elevation + north)].map((angle) => angle.toFixed(2));
      return [...moved, plane(elevation, azimuth) + offset];
    }),
  );
}

test("repeats on a grid are averaged, and a gap is named in the file's own angles", async () => {
  const repeats = await rig([-0.3, 0.1, 0.2], 0);
  const messages = await expectPlane(csv("azimuth,elevation,value", repeats), "", "forward");
  expect(messages).toMatch(/Averaged the repeated rows at 64 points.*up to 0\.3/);
  const gap = repeats.filter((_, i) => i % 64 !== 2);
  expect(await refusal("forward -", csv("azimuth,elevation,value", gap))).toMatch(
    /elevation = 78, azimuth = 120 is missing/,
  );
});

test.each([[[0]], [[-0.1, 0.1]]])("a rig that is 0.1° off is told a tolerance that works", async (repeats) => {
  const text = csv("azimuth,elevation,value", await rig(repeats, 0.1));
  const message = await refusal("forward -", text);
  expect(message).not.toMatch(/theta|radians/);
  expect(message).toContain('"optisphere fit - --band-limit 8"');
  // A ring's first longitude may stay 0.1° off, where the plane has a slope of 2 a radian.
  for (const flag of [/--tolerance \S+deg/.exec(message)?.[0] ?? "--none", "--tolerance 0.5deg"]) {
    await expectPlane(text, flag, "forward", 0.01);
  }
});
