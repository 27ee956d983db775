import { expect, it } from "vitest";
import {
  button,
  control,
  download,
  drop,
  expectField,
  fact,
  nearly,
  open,
  overflow,
  PHONE,
  page,
  plan,
  planned,
  read,
  rowsOf,
  runShown,
  settled,
  sheet,
  type,
  useBrowser,
} from "./playground-driver.js";

useBrowser();

it("leads from a budget to the coefficients of a known field, as the commands shown do", async () => {
  await open("planBandLimit=4");
  await control("Start from").selectOption("budget");
  await type("Budget, typed", "40");
  await planned("free").first().waitFor();
  expect(await planned("optimal").first().innerText()).toBe("36");
  expect(await planned("free").first().innerText()).toBe("40");
  const places = rowsOf(await download("Download points", plan("compact")));
  expect(places.length).toBeLessThanOrEqual(40);
  expect(places).toEqual(nearly(rowsOf(await runShown(plan("compact"))), 10));

  await drop(sheet(places), "my run.csv");
  expect(await read("Grid")).toMatch(/^compact/);
  expect(await read("Position")).toBe("lat in degrees, lon in degrees");
  // Rounding, as the field is band-limited.
  const rows = await expectField(Number((await fact("Band limit"))[0]), 11);
  expect(rowsOf(await runShown())).toEqual(nearly(rows, 11));

  await control("Method").selectOption("estimate");
  await settled();
  await page.getByRole("img", { name: /^Predicted error/ }).waitFor();
  // Its search for a spectrum may end a little apart in the browser and in Node.
  expect(rowsOf(await download("Download coefficients"))).toEqual(nearly(rowsOf(await runShown()), 4));
});

it("keeps to the rig's elevations, in every layout", async () => {
  await open("planBandLimit=5&lowest=-40&layout=azimuth-elevation", PHONE);
  expect(await plan("compact").getByRole("alert").innerText()).toContain("cannot reach");
  for (const kind of ["optimal", "free"]) {
    const file = await download("Download points", plan(kind));
    const column =
      String(file)
        .match(/^[a-z].*/m)?.[0]
        .split(",")
        .findIndex((name) => name.startsWith("el")) ?? -1;
    for (const rows of [rowsOf(file), rowsOf(await runShown(plan(kind)))]) {
      expect(rows.length).toBe(25);
      expect(Math.min(...rows.map((row) => row[column]))).toBeGreaterThan(-40.000001);
    }
  }
  const [whole, reached] = (await planned("free").allInnerTexts()).slice(2).map(Number.parseFloat);
  expect(reached).toBeLessThan(whole);
  expect(await overflow()).toBe(0);
  await control("Download as").selectOption("xyz");
  const vectors = rowsOf(await download("Download points", plan("free")));
  await control("Download as").selectOption("gradients");
  await type("b-value", "3000");
  const table = rowsOf(await download("Download points", plan("free")));
  expect(table).toEqual(
    nearly(
      vectors.map((vector) => [...vector, 3000]),
      11,
    ),
  );
  expect(rowsOf(await runShown(plan("optimal")))[0][3]).toBe(3000);
});

it("plans half the sphere for a signal that is equal at opposite points", async () => {
  await open("sizeBy=budget&budget=20&layout=xyz");
  await control("Symmetry").selectOption("even");
  expect(await plan("compact").getByRole("alert").innerText()).toContain("both ends");
  const file = await download("Download points", plan("optimal"));
  expect(rowsOf(file)).toEqual(nearly(rowsOf(await runShown(plan("optimal"))), 10));
  expect(rowsOf(await runShown(plan("free")))).toHaveLength(20);

  // z² is a third, plus 2/3 of Schmidt's harmonic (2, 0).
  const measured = String(file)
    .replace(/^x,y,z$/m, "$&,value")
    .replace(/^-?\d.*,(.*)$/gm, (row, z) => `${row},${z * z}`);
  await drop(measured);
  expect(await read("Grid")).toBe("antipodal grid: 15 points for L = 5");
  await control("Convention to download").selectOption("schmidt");
  const found = rowsOf(await download("Download coefficients")).filter((row) => Math.abs(row[2]) > 1e-11);
  expect(found).toEqual(
    nearly(
      [
        [0, 0, 1 / 3],
        [2, 0, 2 / 3],
      ],
      11,
    ),
  );
});

it("shows progress, and stops one search by keyboard while the others stand, at 360 px", async () => {
  await open("planBandLimit=24", PHONE);
  const free = page.locator('[data-plan="free"]');
  await free.getByText("Placing the points").waitFor();
  await free.getByRole("progressbar").waitFor();
  await free.getByRole("button", { name: "Stop" }).press("Enter");
  await free.getByText("Stopped").waitFor();
  for (const kind of ["optimal", "compact"]) await planned(kind).first().waitFor();
  expect(await page.locator(".comparison tbody tr:first-child td").allInnerTexts()).toEqual(["576", "634", "–"]);
  expect(await overflow()).toBe(0);
});

it("keeps its settings through a reload and Back", async () => {
  await open("planBandLimit=3");
  await type("Band limit L, typed", "4");
  await page.reload();
  expect(await control("Band limit L").inputValue()).toBe("4");
  await button("Analyse your file").press("Enter");
  await control("Method").selectOption("fit");
  await page.getByRole("link", { name: "optisphere", exact: true }).click();
  await page.locator(".playground").waitFor({ state: "detached" });
  await page.goBack();
  expect(await control("Method").inputValue()).toBe("fit");
  await page.goBack();
  expect(await planned("optimal").first().innerText()).toBe("16");
});
