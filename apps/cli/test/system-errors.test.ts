import { readFile } from "node:fs/promises";
import util from "node:util";
import { expect, it, onTestFinished } from "vitest";
import { messageOf } from "../src/errors.js";

it("words a system error alike on a runtime without getSystemErrorMap", async () => {
  const error = await readFile(new URL("absent.csv", import.meta.url)).catch((cause) => cause);
  expect(messageOf(error)).toBe("no such file or directory");
  const { getSystemErrorMap } = util;
  onTestFinished(() => void Object.assign(util, { getSystemErrorMap }));
  Object.assign(util, { getSystemErrorMap: undefined });
  expect(messageOf(error)).toBe("no such file or directory");
});
