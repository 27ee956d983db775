import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { writeFileAtomically } from "../src/io/atomic-file.js";
import { scratch } from "./harness.js";

it("leaves an existing file as it was, and nothing else, when writing fails half-way", async () => {
  const path = scratch();
  writeFileSync(path("out.csv"), "precious");
  function* failing() {
    yield new Uint8Array(1 << 20);
    throw new Error("out of ink");
  }
  await expect(writeFileAtomically(path("out.csv"), failing())).rejects.toThrow(/out.csv: out of ink/);
  await expect(writeFileAtomically(path("new.csv"), failing())).rejects.toThrow(/new.csv: out of ink/);
  expect(readFileSync(path("out.csv"), "utf8")).toBe("precious");
  expect(readdirSync(path())).toEqual(["out.csv"]);
});

it.skipIf(process.platform === "win32")("writes through a link and keeps the file's permissions", async () => {
  const path = scratch();
  writeFileSync(path("private.csv"), "old");
  chmodSync(path("private.csv"), 0o660);
  symlinkSync(path("private.csv"), path("link.csv"));
  await writeFileAtomically(path("link.csv"), [Buffer.from("new")]);
  expect(lstatSync(path("link.csv")).isSymbolicLink()).toBe(true);
  expect(readFileSync(path("private.csv"), "utf8")).toBe("new");
  expect(statSync(path("private.csv")).mode & 0o777).toBe(0o660);
});
