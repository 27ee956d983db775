import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { formatNumber } from "../playground/format-number.js";
import { queryOf, settingsOf } from "../playground/page/address.js";
import { renamed } from "../playground/page/columns.js";
import { project } from "../playground/page/globe-view.js";
import { Runner } from "../playground/page/runner.js";
import { FIRST_SETTINGS } from "../playground/page/settings.js";
import { FRAME, layOutSpectra } from "../playground/page/spectrum-layout.js";
import { commandWords, outcomeFacts } from "../playground/page/wording.js";
import type { Job, Outcome } from "../playground/protocol.js";

describe("the runner", () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  const job = (bandLimit: number): Job => ({ kind: "grid", request: { bandLimit, placement: "simple", guard: 0 } });
  const fakeWorker = () => ({ postMessage: vi.fn(), terminate: vi.fn(), onmessage(_event: unknown) {} });

  function afterThreeJobs() {
    const workers: ReturnType<typeof fakeWorker>[] = [];
    const replies: unknown[] = [];
    const start = () => workers[workers.push(fakeWorker()) - 1] as unknown as Worker;
    const runner = new Runner(start, (reply) => replies.push(reply));
    for (const bandLimit of [1, 2, 3]) runner.run(job(bandLimit));
    return { workers, replies };
  }

  it("drops an outdated result and keeps its worker for the latest job", () => {
    const { workers, replies } = afterThreeJobs();
    workers[0].onmessage({ data: { result: 1 } });
    vi.runAllTimers();
    workers[0].onmessage({ data: { result: 3 } });
    expect(workers[0].postMessage.mock.calls).toEqual([[job(1)], [job(3)]]);
    expect(replies).toEqual([{ result: 3 }]);
  });

  it("ends a worker whose outdated job runs on", () => {
    const { workers, replies } = afterThreeJobs();
    vi.runAllTimers();
    workers[0].onmessage({ data: { result: 1 } });
    expect(workers[0].terminate).toHaveBeenCalledOnce();
    expect(workers[1].postMessage.mock.calls).toEqual([[job(3)]]);
    expect(replies).toEqual([]);
  });
});

it("shows the globe from outside, with north up and east to the right", () => {
  const axes = Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
  const seen = project(axes, { longitude: Math.PI / 2, latitude: 0 });
  expect(Array.from(seen, (value) => Math.round(value) + 0)).toEqual([-1, 0, 0, 0, 0, 1, 0, 1, 0]);
});

it("lays a spectrum out by decades, with zero and rounding on the floor", () => {
  const { left, right, top, bottom } = FRAME;
  const { curves, yTicks, negligible } = layOutSpectra([
    { of: "result", power: Float64Array.of(100, 10, 1e-30, 0) },
    { of: "error", power: Float64Array.of(1e-30) },
  ]);
  expect(negligible).toEqual(["error"]);
  expect(curves[0].points.map(([, y]) => y)).toEqual([top, (top + bottom) / 2, bottom, bottom]);
  expect([curves[0].points[0][0], curves[0].points[3][0]]).toEqual([left, right]);
  expect(yTicks.map(({ label }) => label)).toEqual(["≤1", "1e1", "1e2"]);
});

it("keeps settings in a query, and mends a query that no control could show", () => {
  const settings = { ...FIRST_SETTINGS, view: "analyse" as const, columns: "a&b,θ", tolerance: 0.05, lowest: -40 };
  expect(queryOf(FIRST_SETTINGS)).toBe("");
  expect(settingsOf(queryOf(settings))).toEqual(settings);
  expect(settingsOf("view=nowhere&budget=many&bandLimit=900&guard=1.2&other=1")).toEqual({
    ...FIRST_SETTINGS,
    bandLimit: 64,
    guard: 1,
  });
});

it("gives a column a new use, and takes that use from any other", () => {
  const columns = [
    { heading: "lat", example: "", name: "lat", use: "latitude" },
    { heading: "Tilt", example: "", name: "Tilt", use: "values" },
    { heading: "elevation", example: "", name: "elevation", use: "values" },
  ] as const;
  expect(renamed(columns, 1, "latitude")).toEqual(["skip", "latitude", "elevation"]);
  expect(renamed(columns, 1, "elevation")).toEqual(["lat", "elevation", "value3"]);
  expect(renamed(columns, 0, "values")).toEqual(["value1", "Tilt", "elevation"]);
});

it("quotes a file's name for the shell", () => {
  expect(commandWords(["fit", "Jo's run.csv", "--to=4pi"]).join(" ")).toBe(
    String.raw`optisphere fit 'Jo'\''s run.csv' --to=4pi`,
  );
});

it("writes numbers shortly", () => {
  expect([0, 1.2345, 1234.5, -2e-9, 3e7].map((x) => formatNumber(x))).toEqual([
    "0",
    "1.23",
    "1235",
    "-2.00e-9",
    "3.00e7",
  ]);
});

it("warns of a recovery that did not converge", () => {
  const outcome = { method: "recovery", converged: false, kept: Uint32Array.of(0), samples: 4, error: 0 };
  expect(outcomeFacts(outcome as Outcome)[2]).toMatchObject({
    isWarning: true,
    detail: expect.stringContaining("Did not converge"),
  });
});
