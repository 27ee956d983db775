import type { Study } from "../experiments/part.js";
import { accuracy } from "./parts/accuracy.js";
import { conditioning } from "./parts/conditioning.js";
import { errorMap } from "./parts/error-map.js";
import { gain } from "./parts/gain.js";
import { positions } from "./parts/positions.js";
import { recurrences } from "./parts/recurrences.js";
import { timing } from "./parts/timing.js";

export const PAPER: Study = {
  name: "paper",
  page: "paper.md",
  parts: [positions, conditioning, gain, accuracy, errorMap, timing, recurrences],
};
