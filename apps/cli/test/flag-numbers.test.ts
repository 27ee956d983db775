import { expect, it } from "vitest";
import { refusal } from "./harness.js";

it.each([
  ["filter - --fwhm 0x10", "a width in degrees"],
  ["rotate - --phi 1e999", "an angle in degrees"],
  ["fit - --lmax 2 --regularization 0b1", "or the word auto"],
  ["recover - --lmax 2 --noise=", "0 or more"],
  ["forward - --tolerance Infinity", "above 0"],
  ["plot - -o map.png --range 0,0x10", "two numbers"],
])("takes only a finite decimal in %s", async (command, expected) => {
  expect(await refusal(command)).toContain(expected);
});
