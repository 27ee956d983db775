import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

/** Every library gets one thread, and OpenBLAS is free to choose its best kernels for this processor. */
export const PEER_ENVIRONMENT: NodeJS.ProcessEnv = {
  ...process.env,
  ...{ OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined },
  ...{ OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1", DUCC0_NUM_THREADS: "1" },
};

/** A program that stays alive, and so warm, and answers each request with a line of JSON. */
export interface Pipe {
  ask<Answer>(request: string | Uint8Array): Promise<Answer>;
  close(): void;
}

export function openPipe(program: string, args: readonly string[]): Pipe {
  const child = spawn(program, args, { env: PEER_ENVIRONMENT, stdio: ["pipe", "pipe", "inherit"] });
  // A failure shows as the end of the answers.
  for (const source of [child, child.stdin]) source.on("error", () => {});
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask<Answer>(request: string | Uint8Array): Promise<Answer> {
      child.stdin.write(request);
      const { done, value } = await lines.next();
      if (done) throw new Error(`${program} ended without an answer.`);
      return JSON.parse(value);
    },
    close: () => void child.stdin.end(),
  };
}
