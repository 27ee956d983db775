import { expect, test } from "vitest";
import { writeWav } from "../src/index.js";

test("three channels have the extensible header for floats, and are interleaved unclipped", () => {
  const bytes = Buffer.from(
    writeWav({
      sampleRate: 48000,
      channels: [
        [1, 4],
        [2, 5],
        [3, -6.5],
      ],
    }),
  );
  const header = `52494646 60000000 57415645
    666d7420 28000000 feff 0300 80bb0000 00ca0800 0c00 2000 1600 2000 00000000 0300000000001000800000aa00389b71
    66616374 04000000 02000000 64617461 18000000`;
  expect(bytes.toString("hex", 0, 80)).toBe(header.replace(/\s/g, ""));
  expect([0, 1, 2, 3, 4, 5].map((i) => bytes.readFloatLE(80 + 4 * i))).toEqual([1, 2, 3, 4, 5, -6.5]);
});

test.each([
  [44100.5, [[0]], "whole number"],
  [44100, [], "not 0"],
  [44100, [[0], [0, 0]], "Channel 1 has 2 samples"],
  [44100, [[0, 1e39]], "Sample 1 of channel 0"],
])("what WAV cannot hold is refused: %d Hz, %j", (sampleRate, channels, message) => {
  expect(() => writeWav({ sampleRate, channels })).toThrow(message);
});
