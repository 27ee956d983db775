import { gridPoints, optimalGrid, type Points } from "@optisphere/sampling";
import { evaluate } from "@optisphere/sht-core";
import { randomCoefficients } from "@optisphere/spectral";
import { describe, expect, it } from "vitest";
import {
  button,
  control,
  download,
  drop,
  expectField,
  fact,
  field,
  firstRow,
  nearly,
  open,
  opened,
  overflow,
  PHONE,
  page,
  placesOf,
  read,
  rowsOf,
  runShown,
  settled,
  sheet,
  store,
  type,
  useBrowser,
  warnings,
} from "./playground-driver.js";

useBrowser();

const places = placesOf(6);

/** Like a measured field, it goes on above the band limit. */
const roughField = (seed: number) =>
  randomCoefficients(
    new Float64Array(64).map((_, l) => (l + 1) ** -3),
    { seed, real: true },
  );
const tableOf = ({ theta, phi }: Points, values: Float64Array) =>
  `theta,phi,value\n${Array.from(theta, (t, i) => [t, phi[i], values[i]]).join("\n")}\n`;
const shownError = async () => Number.parseFloat((await fact("Error"))[0]) / 100;

/** The true RMS error of the coefficients on show, as a share of the field's RMS about its mean. */
async function errorOf(truth: Float64Array) {
  const found = rowsOf(await download("Download coefficients"));
  return Math.hypot(...truth.map((value, i) => value - (found[i]?.[2] ?? 0))) / Math.hypot(...truth.subarray(1));
}

describe("a user's file", () => {
  it("has a deleted or repeated row named, and keeps its own band limit", async () => {
    await open("view=analyse");
    await drop(sheet(places.toSpliced(20, 1)));
    expect(await warnings()).toContain(`lat = ${Number(places[20][0].toFixed(6))}`);
    expect(await warnings()).toContain("is missing");
    expect(await fact("Band limit")).toEqual(["6", "That of the file's grid"]);
    await drop(sheet([...places, places[20]]));
    expect(await warnings()).toContain("line 22 and line 38");
    await expectField(6, 11);
  });

  it("that covers half the sphere gets an error for all of it", async () => {
    const truth = roughField(1);
    const theta = new Float64Array(300).map((_, i) => Math.acos((i + 0.5) / 300));
    const phi = theta.map((_, i) => (2.39996 * i) % (2 * Math.PI));
    const values = evaluate(truth, { theta, phi }, { real: true });
    await open("view=analyse&fileBandLimit=16");
    await drop(tableOf({ theta, phi }, values));
    expect((await fact("Error"))[1]).toContain("whole sphere");
    // A few degrees of one random field make most of the error, so it is within a factor of 2 of what is expected.
    expect(Math.abs(Math.log2((await shownError()) / (await errorOf(truth))))).toBeLessThan(1);
  });

  it("has value used and not an id, unless that is chosen", async () => {
    await open("view=analyse");
    const text = `id,lat,lon,value\n${places.map((place, i) => [i + 1, ...place, field(place)]).join("\n")}\n`;
    await drop(text);
    expect(await read("Values")).toBe("value (not used: id)");
    expect(await expectField(6, 11)).toEqual(nearly(rowsOf(await runShown()), 11));
    await control("Column of values").selectOption("id");
    await settled();
    expect(await read("Values")).toBe("id (not used: value)");
    expect(rowsOf(await download("Download coefficients"))).toEqual(nearly(rowsOf(await runShown()), 10));
  });

  it("has columns of other names put to use, on a phone", async () => {
    await open("view=analyse", PHONE);
    const rows = places.map((place, i) => [`P${i}`, place[1], place[0], field(place)].join(";").replaceAll(".", ","));
    await drop(["Turntable run 7", "Spot;Pan;Tilt;SPL", ...rows, "Total;;;12", ""].join("\n"));
    expect(await page.getByRole("alert").innerText()).toContain("under “Columns”");
    await control("Read Tilt as").selectOption("elevation");
    await control("Read Pan as").selectOption("azimuth");
    await page.locator(".outcome:not(.stale) .facts").waitFor();
    expect(await read("Position")).toBe("elevation in degrees, azimuth in degrees");
    expect(await read("Rows skipped")).toBe("line 1 (“Turntable run 7”), line 39 (“Total;;;12”)");
    expect(await expectField(6, 11)).toEqual(nearly(rowsOf(await runShown()), 11));
    expect(await overflow()).toBe(0);
  });

  it("gets the same from the command shown, by each method and for coefficients", async () => {
    await open("view=analyse&fileBandLimit=3&method=fit");
    await drop(sheet(places));
    const fitted = await expectField(3, 10);
    expect(rowsOf(await runShown())).toEqual(nearly(fitted, 10));
    await control("Method").selectOption("recover");
    await settled();
    // A recovery stops at a relative tolerance of 1e-6 or so.
    expect(rowsOf(await runShown())).toEqual(nearly(await expectField(3, 3), 3));

    await drop(String(await runShown()), "model.csv");
    await control("Convention to download").selectOption("4pi");
    expect(rowsOf(await download("Download coefficients"))).toEqual(nearly(rowsOf(await runShown()), 12));
  });

  it("on the paper's grid is told how far its transform is off, and offered the estimate", async () => {
    const truth = roughField(2);
    const points = gridPoints(optimalGrid(20));
    const values = evaluate(truth, points, { real: true });
    await open("view=analyse");
    await drop(tableOf(points, values));
    expect((await fact("Method"))[0]).toBe("Transform");
    const transformed = await errorOf(truth);
    // The error has hundreds of degrees of freedom, and the spectrum is learned from 400 samples.
    expect(Math.abs((await shownError()) / transformed - 1)).toBeLessThan(0.25);
    await button("Use the estimate").click();
    await settled();
    expect(await errorOf(truth)).toBeLessThan(0.85 * transformed);
  });

  it("is spared the demonstration's noise and removal", async () => {
    await open("view=demo&bandLimit=4&noisePercent=30&removedPercent=50");
    await drop(sheet(places));
    await expectField(6, 11);
  });

  it("opens again after an edit, and as JSON, or else the page says what to do", async () => {
    await open("view=analyse");
    const path = await store(sheet(placesOf(4)), "edited.csv");
    await page.getByLabel("Choose a file").setInputFiles(path);
    await opened();
    await store(sheet(places), "edited.csv");
    await control("Method").selectOption("forward");
    await settled();
    expect(await read("Rows")).toBe("16");
    await page.getByLabel("Choose a file").setInputFiles(path);
    await opened();
    expect(await read("Rows")).toBe("36");

    await drop("PK\x03\x04", "run.xlsx");
    expect(await page.getByRole("alert").innerText()).toContain("save the sheet as CSV");
    await drop(JSON.stringify(optimalGrid(4)), "grid-4.json");
    expect(await page.getByRole("alert").innerText()).toContain("add a column named value");
    const { theta, phi } = gridPoints(optimalGrid(6));
    const signals = [{ values: places.map(field) }];
    await drop(
      JSON.stringify({ formatVersion: 1, kind: "samples", theta: [...theta], phi: [...phi], signals }),
      "run.json",
    );
    await expectField(6, 11);
  });

  it("with coordinates slightly off names the control that mends it", async () => {
    await open("view=analyse");
    await drop(
      sheet(places.map(([lat, lon], i) => [lat + (i ? 0.1 * Math.sin(7 * i) : 0), lon + 0.1 * Math.cos(5 * i)])),
    );
    const advice = await warnings();
    expect(advice).not.toMatch(/--|`|optisphere/);
    expect((await fact("Band limit"))[0]).toBe("6");
    await type("Tolerance", advice.match(/“Tolerance” ([\d.]+)°/)?.[1] ?? "none");
    await settled();
    expect((await fact("Method"))[0]).toBe("Transform");
    // 0.1° moves a value by about 0.01.
    await expectField(6, 1);
  });
});

it("explains a bad file as text, settles an ambiguous one, and finds its coefficients", async () => {
  await open("view=analyse");
  const bad = { name: "<i>bad.csv", mimeType: "text/csv", buffer: Buffer.from("theta,phi,value\n1,2,3\n1,<i>,3\n") };
  await page.getByLabel("Choose a file").setInputFiles(bad);
  expect(await page.getByRole("alert").innerText()).toMatch(/^line 3: .*"<i>"/);
  expect(await page.locator(".figures").count()).toBe(0);

  // sin θ cos φ is √(4π/3) times the real harmonic (1, 1).
  const { theta, phi } = gridPoints(optimalGrid(6));
  const degrees = 180 / Math.PI;
  const rows = Array.from(theta, (t, i) => [t * degrees, phi[i] * degrees, Math.sin(t) * Math.cos(phi[i])]);
  await drop(["theta,phi,value", ...rows].join("\n"));
  expect(await page.getByRole("alert").innerText()).toMatch(/in degrees\? Set “Unit of angles”/);
  await control("Unit of angles").selectOption("degrees");
  await settled();
  expect(await firstRow()).toEqual(["1", "1", Math.sqrt((4 * Math.PI) / 3).toPrecision(6)]);
  expect(String(await download("Download coefficients"))).toMatch(/^1,1,2\.04665341589/m);
});
