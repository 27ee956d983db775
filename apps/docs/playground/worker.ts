import { answer } from "./compute/answer.js";
import type { Job } from "./protocol.js";

addEventListener("message", ({ data }: MessageEvent<Job>) => answer(data, (reply) => postMessage(reply)));
