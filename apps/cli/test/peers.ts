import { spawnSync } from "node:child_process";

/** Debian's Python, which sees the python3-* packages. */
const PYTHON = process.env.OPTISPHERE_PYTHON ?? "/usr/bin/python3";

const PRELUDE = `
import json, sys
args = sys.argv[1:]
def emit(value):
    print(json.dumps(value, default=lambda x: [x.real, x.imag] if isinstance(x, complex) else x.tolist()))
`;

/** The standard output of a peer's program, which must succeed. */
export function tool(program: string, ...args: string[]) {
  const { error, status, stdout, stderr } = spawnSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28 });
  if (error || status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr}`);
  return stdout;
}

/** The JSON that a peer's program prints. */
export const toolJson = (program: string, ...args: string[]) => JSON.parse(tool(program, ...args));

/**
 * Runs a Python snippet, which may be indented, with its arguments in `args`. Returns what it passes to `emit`, if
 * anything: NumPy arrays as lists, complex numbers as [re, im].
 *
 * @example
 * python("import numpy; emit(numpy.load(args[0]))", path);
 */
export const python = (snippet: string, ...args: string[]) => pythonAt(PYTHON, snippet, ...args);

/** The same in another interpreter, for a peer that Debian lacks. */
export function pythonAt(interpreter: string, snippet: string, ...args: string[]) {
  const indent = /^ *(?=\S)/m.exec(snippet)?.[0].length ?? 0;
  const code = snippet.replace(new RegExp(`^ {0,${indent}}`, "gm"), "");
  const lastLine = tool(interpreter, "-c", PRELUDE + code, ...args)
    .trim()
    .split("\n")
    .at(-1);
  return lastLine ? JSON.parse(lastLine) : undefined;
}
