import { describe, expect, test } from "vitest";
import { binauralDecoder, gapsTo, upsampleResponses } from "../src/index.js";

const RATE = 48_000;

function spiral(count: number, lowest = -1) {
  const steps = Float64Array.from({ length: count }, (_, i) => i + 0.5);
  return { theta: steps.map((k) => Math.acos(1 - (k / count) * (1 - lowest))), phi: steps.map((k) => 2.39996323 * k) };
}
type Points = ReturnType<typeof spiral>;

const leftward = ({ theta, phi }: Points, i: number) => Math.sin(theta[i]) * Math.sin(phi[i]);
/** A head with no shadow: each ear hears a smooth pulse, up to 8 samples early or late. */
const arrival = (points: Points, ear: number, i: number) => 20 + (ear ? 8 : -8) * leftward(points, i);

function head(
  points: Points,
  length = 64,
  tap = (ear: number, n: number, i: number) => Math.exp(-(((n - arrival(points, ear, i)) / 2) ** 2)),
) {
  const count = points.theta.length;
  const values = new Float64Array(2 * length * count).map((_, j) =>
    tap(Math.floor(j / count / length), Math.floor(j / count) % length, j % count),
  );
  return { points, sampleRate: RATE, receivers: 2, length, values };
}

const largestGap = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));

describe("upsampleResponses", () => {
  test("moves a pulse to its time at new directions, also in a cap with no measurements", () => {
    const at = spiral(31);
    const fractions: number[] = [];
    const found = upsampleResponses(head(spiral(70, -0.64), 50), at, { onProgress: (done) => fractions.push(done) });
    // The pulse's slope is up to 0.43, so this is a twentieth of a sample.
    expect(largestGap(found.values, head(at, 50).values)).toBeLessThan(0.02);
    expect(found.error.delay).toBeLessThan(1e-6);
    expect(found.error.level).toBeLessThan(0.5);
    expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  test("keeps stated delays apart from the responses", () => {
    const [points, at] = [spiral(30), spiral(7)];
    const delays = (where: Points) =>
      Float64Array.from([0, 1].flatMap((ear) => Array.from(where.theta, (_, i) => arrival(where, ear, i))));
    const impulse = (_: number, n: number) => Number(n === 0);
    const found = upsampleResponses({ ...head(points, 8, impulse), delays: delays(points) }, at);
    expect(largestGap(delays(at), found.delays ?? [])).toBeLessThan(0.05);
    expect(largestGap(found.values, head(at, 8, impulse).values)).toBeLessThan(1e-9);
  });

  test("refuses too few or too many directions, and stops when aborted", () => {
    const set = head(spiral(12));
    expect(() => upsampleResponses(head(spiral(5)), spiral(3))).toThrow("from 8 to 3000, got 5");
    expect(() => upsampleResponses(set, spiral(2 ** 18 + 1))).toThrow("262144 directions, not 262145");
    const controller = new AbortController();
    const onProgress = (done: number) => done > 0.1 && controller.abort(new Error("enough"));
    expect(() => upsampleResponses(set, spiral(3), { signal: controller.signal, onProgress })).toThrow("enough");
  });
});

describe("binauralDecoder", () => {
  test("gives W ± Y/2 for ears that are such microphones, with stated delays as part of the time", () => {
    const points = spiral(40);
    const set = head(points, 32, (ear, n, i) => (n === 10 ? 1 + (ear ? -0.5 : 0.5) * leftward(points, i) : 0));
    const { channels, levelError } = binauralDecoder({ ...set, delays: new Float64Array(80).fill(30) }, { order: 1 });
    // The gain at 750 Hz, the first of 64 taps' bins, with 40 samples of delay taken out.
    const gains = channels.map((taps) =>
      taps.reduce((sum, tap, n) => sum + tap * Math.cos((2 * Math.PI * (n - 40)) / 64), 0),
    );
    expect(largestGap(gains, [1, 0.5, 0, 0, 1, -0.5, 0, 0])).toBeLessThan(1e-9);
    expect(levelError).toBeLessThan(1e-9);
  });

  test("names an order that the directions allow", () => {
    expect(() => binauralDecoder(head(spiral(20)), { order: 4 })).toThrow("Choose order 3 or less");
  });
});

test("gapsTo finds the 50° from the lowest measurements to straight down", () => {
  const { angles, reach } = gapsTo(spiral(700, -Math.sin((40 * Math.PI) / 180)), {
    theta: Float64Array.of(Math.PI),
    phi: Float64Array.of(0),
  });
  expect((angles[0] * 180) / Math.PI).toBeCloseTo(50, 0);
  expect(reach).toBe(Math.PI / 9);
});
