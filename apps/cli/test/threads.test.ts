import { Writable } from "node:stream";
import { expect, it, vi } from "vitest";
import { followBytes, withProgressBar } from "../src/io/progress-bar.js";
import { refusal } from "./harness.js";

it.each(["0", "1.5", "many"])("refuses --threads %s", async (count) => {
  expect(await refusal(`inverse - --threads ${count}`)).toMatch(/--threads.*whole number, 1 or more/);
});

async function drawn(terminal: object, fractions: number[], failure?: Error) {
  vi.stubEnv("TERM", "xterm");
  let text = "";
  const stream = new Writable({
    write(chunk, _encoding, done) {
      text += chunk;
      done();
    },
  });
  const listeners = process.listenerCount("SIGINT");
  const outcome = await withProgressBar(Object.assign(stream, terminal), async (bar) => {
    for (const fraction of fractions) bar.show("forward", fraction);
    // A listener would keep Ctrl-C from ending a synchronous computation.
    expect(process.listenerCount("SIGINT")).toBe(listeners);
    if (failure) throw failure;
  }).catch((error) => error);
  expect(outcome).toBe(failure);
  expect(process.listenerCount("SIGINT")).toBe(listeners);
  return text;
}

it("draws a bar that fits the terminal, and erases it even after a failure", async () => {
  const terminal = { isTTY: true, columns: 26 };
  const expected = "\rforward [##--------]  25%\rforward [#####-----]  50%\r\x1b[K";
  expect(await drawn(terminal, [0, 0.25, 0.251, 0.5, 1])).toBe(expected);
  expect(await drawn(terminal, [0, 0.25, 0.5], new Error("no"))).toBe(expected);
});

it("draws no bar in a log, or for quick work", async () => {
  expect(await drawn({}, [0, 0.5, 1])).toBe("");
  expect(await drawn({ isTTY: true }, [0, 1])).toBe("");
});

it.each([
  [4e6, "\rreading [#####-----]  50%\rreading [##########] 100%\r\x1b[K"],
  [undefined, "\rreading 2 MB\rreading 4 MB\r\x1b[K"],
])("follows %s bytes once they have taken half a second", async (total, expected) => {
  vi.stubEnv("TERM", "xterm");
  let [text, now] = ["", 0];
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  const terminal = { isTTY: true, columns: 26, write: (part) => (text += part) };
  const chunks = [1e6, 1e6, 2e6].map((length) => new Uint8Array(length));
  for await (const _ of followBytes(terminal, "reading", chunks, total)) now += 300;
  clock.mockRestore();
  expect(text).toBe(expected);
});
